"""One sweep of the whole lattice removes a strip of any size, so no weight has to be listed."""

from libc.stdint cimport uint32_t, uint64_t

from ...work.budget cimport tick
from .lattice cimport Lattice, Route, Vector, window_at

cdef enum:
    BATCH = 512


def counts_by_letters(Lattice lattice, size_t letters, uint64_t modulus, double share):
    """Return the tableaux in 1, 2, ... `letters` letters, by rising spin. This is a `share` of the whole work."""
    cdef Route route = lattice.down
    cdef Vector vector = Vector(route, modulus)
    cdef const uint64_t* last = <uint64_t*>window_at(vector, route.states - 1)
    cdef uint32_t chosen[BATCH]
    cdef size_t i, start, steps = route.step_array.size
    for i in range(BATCH):
        chosen[i] = i
    found = []
    for _ in range(letters):
        with nogil:
            for i in range((steps + BATCH - 1) // BATCH):
                start = i * BATCH
                vector.words.apply_steps(vector.values, route.offsets, route.step_array.at + start, chosen,
                                         min(<size_t>BATCH, steps - start), modulus)
                tick(&vector.pulse, BATCH * (8 + lattice.width), route.budget)
        route.budget.done += share / letters
        found.append(tuple([last[i] for i in range(lattice.width)]))
    return found
