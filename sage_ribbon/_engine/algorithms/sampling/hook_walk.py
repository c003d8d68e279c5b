"""A uniform standard tableau of a straight shape, by the hook walk of Greene, Nijenhuis and Wilf."""

from bisect import bisect
from itertools import accumulate
from random import Random

from ...._runtime.progress import report
from ...shapes.abacus import Parts, conjugate


def standard_rows(parts: Parts, chance: Random) -> list[list[int]]:
    """From a uniform cell, jump within hooks until a corner is reached: it gets the greatest entry."""
    lengths, heights, rows = list(parts), list(conjugate(parts)), [[0] * part for part in parts]
    size, below = sum(parts), chance.randrange
    starts = [0]
    for entry in range(size, 0, -1):
        # The cells are drawn from an earlier shape until half of those are gone.
        if entry == size or 2 * entry < starts[-1]:
            starts = list(accumulate(lengths, initial=0))
        while True:
            cell = below(starts[-1])
            i = bisect(starts, cell) - 1
            if (j := cell - starts[i]) < lengths[i]:
                break
        while hook := (arm := lengths[i] - j - 1) + heights[j] - i - 1:
            if (jump := below(hook)) < arm:
                j += jump + 1
            else:
                i += jump - arm + 1
        rows[i][j] = entry
        lengths[i] -= 1
        heights[j] -= 1
        if not entry % 1024:
            report(1 - entry / size)
    return rows
