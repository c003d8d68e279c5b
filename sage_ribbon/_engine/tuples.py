"""A tuple of skew shapes as one ribbon shape."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence

from ..limits import _require
from .abacus import Shape, partition_of_beads


def ribbon_shape(components: Sequence[Shape], offsets: Sequence[int]) -> Shape:
    """
    Put component `r` on runner `r`, moved along by its offset.

    Beads that never move add the same spin to every tableau, so those below
    each component are left out, and an offset of any size costs nothing.
    """
    k = len(components)
    beads = [
        (k * (end - row + offset) + runner, k * (start - row + offset) + runner)
        for runner, (component, offset) in enumerate(zip(components, offsets))
        for row, (end, start) in enumerate(component.rows())
    ]
    lowest = min((floor for _, floor in beads), default=0)
    return Shape(*(partition_of_beads(bead[side] - lowest for bead in beads) for side in (0, 1)))


def least_inversions(components: Sequence[Shape], offsets: Sequence[int]) -> int:
    """
    Count the triples of two stacked cells and a cell of another component that attacks both.

    Each has an inversion in any filling, and the filling of every column by 1, 2, ... has no other.
    """
    if all(len(component.outer) <= 1 for component in components):
        return 0
    _require(100 * sum(component.cells for component in components), "a list of this tuple's cells")
    k = len(components)
    places: list[int] = []
    lower_cells: list[int] = []
    for runner, (component, offset) in enumerate(zip(components, offsets)):
        covered_from = None
        for row, (end, start) in enumerate(component.rows()):
            origin = k * (offset - row) + runner
            places += range(origin + k * start, origin + k * end, k)
            if covered_from is not None:
                lower_cells += range(origin + k * covered_from, origin + k * end, k)
            covered_from = start
    places.sort()
    return sum(bisect_left(places, place + k) - bisect_right(places, place) for place in lower_cells)
