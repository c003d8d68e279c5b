"""
The domino insertion of Barbasch, Vogan and Garfinkle, as a rule for one square of a growth diagram.

A flat domino enters the first row, and one that meets itself is bumped to the next row. An upright one does the same
with columns. Repeated letters are numbered apart first, as Shimozono and White do.
"""

from collections import Counter

from ...shapes.abacus import Parts, Shape
from . import growth
from .growth import Moves, Triple


def insert(triples: list[Triple], core: Parts) -> tuple[Shape, Moves, Moves]:
    """Equal tops are numbered as their signed bottoms rise, and equal bottoms as their signed tops do."""
    by_top = sorted(triples, key=lambda triple: (triple[0], -triple[1] if triple[2] else triple[1]))
    by_bottom = sorted((bottom, -top if colour else top) for top, (_, bottom, colour) in enumerate(by_top, 1))
    standard = [(abs(top) - 1, bottom, int(top < 0)) for bottom, (_, top) in enumerate(by_bottom)]
    shape, first, second = growth.insert(standard, 2, core, _grow)
    return shape, [(by_bottom[i][0], p) for i, p in first], [(by_top[i][0], p) for i, p in second]


def extract(shape: Shape, first: Moves, second: Moves) -> list[Triple]:
    bottoms, tops = sorted(first), sorted(second)
    one, other = ([(i, position) for i, (_, position) in enumerate(side)] for side in (bottoms, tops))
    return sorted((tops[i][0], bottoms[j][0], colour) for i, j, colour in growth.extract(shape, 2, one, other, _shrink))


def _grow(beads: int, move: int, _: int, colours: Counter[int], k: int) -> int:
    """Either there is a letter and no move, or both sides make the same move."""
    if colours[1] or beads & move << 1:
        # The columns are the free places: take the first, or the first past the move.
        filled = beads | max((move << 3) - 1, 0)
        return move | (~filled & filled + 1) >> k
    return move | 1 << (beads & move - 1).bit_length() - 1


def _shrink(beads: int, move: int, _: int, k: int) -> tuple[int, Counter[int]]:
    if upright := bool(beads & move << 1):
        earlier = 1 << (~beads & move - 1).bit_length() >> 1
    else:
        higher = beads & -(move << 3)
        earlier = (higher & -higher) >> k
    return move | earlier, Counter([] if earlier else [int(upright)])
