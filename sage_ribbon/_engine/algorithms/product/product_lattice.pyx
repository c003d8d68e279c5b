"""
Standard tableaux pass through every state, so nothing has to be searched for.

The runners are split into two halves, and each half's states are listed once. A state of the whole is a pair,
whose place in its rank follows from those of its halves. So every rank is planned and added by all threads.
"""

cimport cython
from libc.stdint cimport INT32_MAX, int32_t, int64_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memset

from ...containers.beads cimport Beads
from ...containers.arrays cimport Array, TermArray, UInt16Array, UInt32Array, UInt64Array, push
from ...work.budget cimport Budget, Pulse, tick
from ...containers.frontier cimport Arrival, ArrivalArray, Frontier, enter
from ...arithmetic.lanes cimport Term, lanes
from ...arithmetic.numbers cimport Numbers

from ...work.threads import share, threads_for

cdef size_t STATES_PER_PIECE = 2000

cdef struct Window:
    uint64_t offset
    int32_t low
    uint32_t width


cdef class WindowArray(Array):
    cdef Window* at

    def __cinit__(self):
        self.bind(&self.at, sizeof(Window))


# Some of the larger half's states of one rank, each with all the smaller half's states of the other rank.
cdef struct Piece:
    size_t rank, start, stop
    uint64_t offset


cdef class PieceArray(Array):
    cdef Piece* at

    def __cinit__(self):
        self.bind(&self.at, sizeof(Piece))


# One state of the larger half, with each state of one rank of the smaller half.
cdef struct Row:
    Window* windows
    size_t length, positions, big_count
    const Arrival* big_arrivals
    const Arrival* small_arrivals
    const uint32_t* small_ends
    const uint16_t* big_crossings
    const uint16_t* small_crossings
    const Window* before_big_move
    const Window* before_small_move


@cython.no_gc
@cython.final
cdef class Half:
    """States by rank. An arrival's source counts within its rank, and `crossings` has a row for each state."""

    cdef UInt32Array first_array, end_array
    cdef ArrivalArray arrival_array
    cdef UInt16Array crossing_array
    cdef const uint32_t* first
    cdef const uint32_t* ends
    cdef const Arrival* arrivals
    cdef const uint16_t* crossings  # for each position, the beads that a move from it on another runner would jump
    cdef size_t ribbons, most_arrivals

    def __init__(self, Beads beads, size_t positions):
        cdef Budget budget = beads.budget
        cdef Frontier reached = Frontier(beads), ahead = Frontier(beads)
        cdef Pulse pulse = Pulse(0, 0)
        cdef size_t i, count, state = 0, start
        cdef int64_t place, position, move
        cdef uint16_t* row
        self.first_array, self.end_array = UInt32Array(budget), UInt32Array(budget, 1)
        self.arrival_array = ArrivalArray(budget)
        self.crossing_array = UInt16Array(budget, row=positions)
        reached.begin()
        while reached.open_count:
            self.first_array.at[push(self.first_array)] = start = state
            ahead.clear()
            while reached.open_count:
                count = reached.pop() * (state > 0)
                self.most_arrivals = max(self.most_arrivals, count)
                for i in range(count):
                    self.arrival_array.at[push(self.arrival_array)] = reached.arrivals[i]
                self.end_array.at[push(self.end_array)] = self.arrival_array.size
                for move in range(beads.load(reached.key)):
                    enter(ahead, reached.key, beads.moves + move, state - start, beads.moves[move].jumps)
                row = self.crossing_array.at + push(self.crossing_array)
                memset(row, 0, positions * sizeof(uint16_t))
                for i in range(<size_t>beads.count):
                    place = beads.beads[i].floor + beads.k * beads.beads[i].steps
                    for position in range(place + 1, min(place + beads.k, <int64_t>positions)):
                        row[position] += 1
                state += 1
                tick(&pulse, 64 + beads.count * beads.k + positions, budget)
            reached, ahead = ahead, reached
        self.first_array.at[push(self.first_array)] = state
        self.first, self.ends = self.first_array.at, self.end_array.at
        self.arrivals, self.crossings = self.arrival_array.at, self.crossing_array.at
        self.ribbons = beads.ribbons


cdef inline size_t width_of(Half half, size_t rank) noexcept nogil:
    return half.first[rank + 1] - half.first[rank]


@cython.no_gc
@cython.final
cdef class Product:
    cdef Half larger, smaller
    cdef Budget budget
    cdef size_t positions, rank, most_terms
    # Of this rank and the one before: where the states of each rank of the larger half start, and all their windows.
    cdef UInt64Array starts, old_starts
    cdef WindowArray windows, old_windows
    cdef PieceArray pieces
    cdef Numbers numbers, old_numbers

    def __init__(self, Beads larger, Beads smaller, size_t positions):
        cdef Budget budget = larger.budget
        self.budget, self.positions = budget, positions
        self.larger, self.smaller = Half(larger, positions), Half(smaller, positions)
        self.most_terms = self.larger.most_arrivals + self.smaller.most_arrivals
        self.starts = UInt64Array(budget, larger.ribbons + 1)
        self.old_starts = UInt64Array(budget, larger.ribbons + 1)
        self.windows, self.old_windows = WindowArray(budget, 1), WindowArray(budget, 1)
        self.pieces = PieceArray(budget)
        self.numbers, self.old_numbers = Numbers(self.most_terms, budget), Numbers(self.most_terms, budget)
        self.windows.at.width = 1

    cdef int advance(self) except -1:
        cdef size_t rank, start, step, row, i, states = 0
        cdef uint64_t coefficients = 0
        cdef Piece* piece
        self.rank += 1
        self.starts, self.old_starts = self.old_starts, self.starts
        self.windows, self.old_windows = self.old_windows, self.windows
        self.numbers, self.old_numbers = self.old_numbers, self.numbers
        self.pieces.size = 0
        for rank in range(self.rank - min(self.rank, self.smaller.ribbons), min(self.rank, self.larger.ribbons) + 1):
            self.starts.at[rank] = states
            row = width_of(self.smaller, self.rank - rank)
            states += width_of(self.larger, rank) * row
            start, step = 0, STATES_PER_PIECE // row + 1
            while start < width_of(self.larger, rank):
                self.pieces.at[push(self.pieces)] = Piece(rank, start, min(start + step, width_of(self.larger, rank)), 0)
                start += step
        self.windows.renew(states, False)
        threads = threads_for(100 * states)
        share(lambda pieces: self.work(pieces, False), range(self.pieces.size), threads, self.budget)
        for i in range(self.pieces.size):
            piece = self.pieces.at + i
            piece.offset, coefficients = coefficients, coefficients + piece.offset
        self.old_numbers.make_room(self.most_terms, threads, self.numbers)
        self.numbers.shape_like(self.old_numbers, coefficients, self.most_terms)
        share(lambda pieces: self.work(pieces, True), range(self.pieces.size), threads, self.budget)
        self.budget.done = self.rank / <double>(self.larger.ribbons + self.smaller.ribbons)
        return 0

    def work(self, pieces, bint adding):
        cdef TermArray terms = TermArray(self.budget, self.most_terms)
        cdef Pulse pulse = Pulse(0, 0)
        cdef size_t number
        for number in pieces:
            with nogil:
                self.visit(self.pieces.at + number, adding, terms.at, &pulse)

    cdef int visit(self, Piece* piece, bint adding, Term* terms, Pulse* pulse) except -1 nogil:
        """Lay the piece's windows and leave their total in its `offset`; or, from that offset, add them up."""
        cdef size_t rank = piece.rank, other = self.rank - rank, i, big
        cdef const uint64_t* old_starts = self.old_starts.at
        cdef const Window* old = self.old_windows.at
        cdef uint64_t offset = piece.offset
        cdef Row row
        row.length, row.positions = width_of(self.smaller, other), self.positions
        row.small_arrivals, row.small_ends = self.smaller.arrivals, self.smaller.ends + self.smaller.first[other]
        row.small_crossings = self.smaller.crossings + self.smaller.first[other] * self.positions
        row.before_big_move = old + (old_starts[rank - 1] if rank else 0)
        for i in range(piece.start, piece.stop):
            big = self.larger.first[rank] + i
            row.windows = self.windows.at + self.starts.at[rank] + i * row.length
            row.big_arrivals = self.larger.arrivals + self.larger.ends[big]
            row.big_count = self.larger.ends[big + 1] - self.larger.ends[big]
            row.big_crossings = self.larger.crossings + big * self.positions
            row.before_small_move = old + (old_starts[rank] + i * width_of(self.smaller, other - 1) if other else 0)
            if adding:
                offset = add_row(row, offset, terms, self.numbers.words.at,
                                 self.old_numbers.words.at, self.numbers.limbs)
            else:
                offset += lay_row(row)
            tick(pulse, 100 * row.length, self.budget)
        if not adding:
            piece.offset = offset
        return 0


cdef inline uint64_t lay_row(Row row) noexcept nogil:
    """Set each window's least doubled spin and its width, and return the sum of the widths."""
    cdef const Arrival* arrival
    cdef const Window* source
    cdef const uint16_t* crossings
    cdef size_t j, term
    cdef uint32_t low, end, start
    cdef uint64_t total = 0
    for j in range(row.length):
        low, end, crossings = INT32_MAX, 0, row.small_crossings + j * row.positions
        for term in range(row.big_count):
            arrival = row.big_arrivals + term
            source = row.before_big_move + arrival.source * row.length + j
            start = source.low + arrival.jumps + crossings[arrival.position]
            low, end = min(low, start), max(end, start + 2 * source.width)
        for term in range(row.small_ends[j], row.small_ends[j + 1]):
            arrival = row.small_arrivals + term
            source = row.before_small_move + arrival.source
            start = source.low + arrival.jumps + row.big_crossings[arrival.position]
            low, end = min(low, start), max(end, start + 2 * source.width)
        row.windows[j].low, row.windows[j].width = low, (end - low) >> 1
        total += (end - low) >> 1
    return total


cdef inline uint64_t add_row(Row row, uint64_t offset, Term* terms, uint64_t* words, const uint64_t* old_words,
                             size_t limbs) noexcept nogil:
    """Fill the windows from `offset`, and return where they end."""
    cdef const Arrival* arrival
    cdef const Window* source
    cdef const uint16_t* crossings
    cdef size_t j, term, count
    cdef int32_t low
    for j in range(row.length):
        low, count, crossings = row.windows[j].low, row.big_count, row.small_crossings + j * row.positions
        for term in range(count):
            arrival = row.big_arrivals + term
            source = row.before_big_move + arrival.source * row.length + j
            terms[term] = Term(source.offset, source.width,
                               (source.low + arrival.jumps + crossings[arrival.position] - low) >> 1)
        for term in range(row.small_ends[j], row.small_ends[j + 1]):
            arrival = row.small_arrivals + term
            source = row.before_small_move + arrival.source
            terms[count] = Term(source.offset, source.width,
                                (source.low + arrival.jumps + row.big_crossings[arrival.position] - low) >> 1)
            count += 1
        row.windows[j].offset = offset
        lanes.sum_terms(words + offset * limbs, row.windows[j].width, old_words, terms, count, limbs)
        offset += row.windows[j].width
    return offset


def standard_polynomial(Beads larger, Beads smaller, size_t positions):
    """Return twice the least spin, and the coefficients from there. Every bead lies below `positions` <= 2^16."""
    cdef Product product = Product(larger, smaller, positions)
    cdef size_t i
    for _ in range(larger.ribbons + smaller.ribbons):
        product.advance()
    cdef const Window* window = product.windows.at
    return window.low, tuple([product.numbers.get(i) for i in range(window.width)])
