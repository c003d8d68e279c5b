"""
Yamanouchi domino tableaux, a letter at a time.

The column reading meets a domino at its head, and the heads of one letter lie in different columns. So the rule is that
the `j`-th head of each letter, counted from the right, is not to the right of the `j`-th head of the letter before.
"""

from collections.abc import Iterator
from itertools import pairwise

from ...._runtime.memory import require
from ...._runtime.progress import report
from ...shapes.abacus import Abacus, Parts

# The positions of the beads, runner by runner, and the columns of the last letter's heads from the right.
State = tuple[Parts, Parts]
# The position that a bead moves up from, and the bead.
Move = tuple[int, int]


def yamanouchi_moves(abacus: Abacus, sizes: Parts | None) -> Iterator[list[tuple[int, int]]]:
    """Yield each tableau's labels, with the positions that their beads come up to. The shape has a tiling."""
    goals, floors = (tuple(bead[side] for runner in abacus.runners for bead in runner) for side in (0, 1))
    if goals == floors:
        yield []
        return
    require(300 * abacus.ribbons, "listing these tableaux")
    dead_ends: set[tuple[State, int]] = set()
    start, listed = (floors, (max(goals),) * abacus.ribbons), 0
    # For each letter: the state before it, its strips, and the number of tableaux listed before it was reached.
    stack = [(start, _strips(start, goals, sizes[0] if sizes else None), 0)]
    chosen: list[list[Move]] = []
    while stack:
        report(0)
        before, strips, earlier = stack[-1]
        letter = len(stack)
        del chosen[letter - 1 :]
        if (found := next(strips, None)) is None:
            stack.pop()
            if listed == earlier:
                dead_ends.add((before, letter if sizes else 0))
                require(len(dead_ends) * (300 + 16 * len(goals)), "listing these tableaux")
            continue
        state, moves = found
        chosen.append(moves)
        if state[0] == goals:
            listed += 1
            yield [(label, position + 2) for label, strip in enumerate(chosen, 1) for position, _ in strip]
        elif (state, letter + 1 if sizes else 0) not in dead_ends:
            stack.append((state, _strips(state, goals, sizes[letter] if sizes else None), listed))


def _strips(state: State, goals: Parts, size: int | None) -> Iterator[tuple[State, list[Move]]]:
    """Yield the next letter's strips, of the given size if there is one. Moves are chosen from the highest down."""
    beads, ceilings = state
    occupied = sum(1 << bead for bead in beads)
    # A bead slides at most to its goal, and stops short of where the one above it started.
    ends = [goals[0]] + [
        min(goal, above - 2) if (above - bead) % 2 == 0 else goal
        for (above, bead), goal in zip(pairwise(beads), goals[1:])
    ]
    moves = sorted(((p, i) for i, bead in enumerate(beads) for p in range(bead, ends[i], 2)), reverse=True)
    # A head's column is the number of free places below its move, and one more if the next position moves too.
    columns = [p - (occupied & (1 << p) - 1).bit_count() + (p != beads[i]) for p, i in moves]
    # No later head lies to the right of this letter's first, so that must reach the last column with a cell to fill.
    rows = zip(sorted(beads), sorted(goals))
    reach = max(goal - below for below, (bead, goal) in enumerate(rows) if bead < goal) - 2
    # What is left is a Yamanouchi tableau too, so its weight dominates the rows of the quotient.
    fewest, most = max(goal - bead for bead, goal in zip(beads, goals)) // 2, len(ceilings)
    if size:
        fewest, most = max(fewest, size), min(most, size)
    # The moves so far, the heads of all but the last, and the positions that must move since their bead goes on.
    stack: list[tuple[Parts, Parts, int]] = [((), (), 0)]
    while stack:
        taken, heads, owed = stack.pop()
        report(0)
        last, count = taken[-1] if taken else -1, len(taken)
        least, greatest = (reach if count == 1 else 0, ceilings[count - 1]) if taken else (0, 0)
        if not owed and count >= fewest and least <= columns[last] <= greatest:
            after = list(beads)
            for index in taken:
                after[moves[index][1]] += 2
            yield (tuple(after), (*heads, columns[last])), [moves[index] for index in taken]
        for index in range(last + 1, len(moves) - max(fewest - count - 1, 0) if count < most else 0):
            position, bead = moves[index]
            if owed >> position + 1 or (not taken and columns[index] + 1 < reach):
                break
            head = columns[last] + (moves[last][0] == position + 1)
            if columns[index] <= ceilings[count] and (not taken or least <= head <= greatest):
                debt = owed & ~(1 << position) | (position != beads[bead]) << position >> 2
                stack.append(((*taken, index), (*heads, head) if taken else (), debt))
