"""Tuples of skew shapes: their ribbon shapes, their fillings and their inversions."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from typing import SupportsIndex

from .._convert.results import integer, skew_partition
from .._convert.shapes import describe, read_length, read_shape, read_weight
from .._convert.terms import read_offsets, read_tuple
from .._convert.types import Integers, RowsLike, ShapeLike, WeightLike
from .._engine.shapes.abacus import Abacus
from .._engine.shapes.tuples import quotient_with_offsets, shape_with_quotient
from .._paper.stanton_white import read_components
from .._runtime.integers import brief
from .._runtime.sage_names import Integer, SkewPartition, SkewTableau
from ..tableaux import RibbonTableaux

__all__ = ["llt_fillings", "llt_inversions", "shape_to_tuple", "tuple_to_shape"]

Cell = tuple[int, int, int]


def shape_to_tuple(shape: ShapeLike, k: SupportsIndex) -> tuple[list[SkewPartition], list[Integer]]:
    r"""
    Return the `k`-quotient of a shape, with the offsets that its `k`-core gives to the contents.

    INPUT:

    - ``shape`` -- a skew partition that can be tiled by `k`-ribbons, or a partition `\lambda`,
      which stands for `\lambda / \operatorname{core}_k(\lambda)`
    - ``k`` -- the length of the ribbons

    OUTPUT: the `k` skew partitions, in the order of Sage's ``quotient``, and their `k` offsets, which add up to 0

    EXAMPLES:

    The normalized polynomial of the tuple, with its offsets, is the cospin polynomial of the shape::

        sage: from sage_ribbon import llt_polynomial, llt_tuple_polynomial, shape_to_tuple
        sage: shapes, offsets = shape_to_tuple([3, 1, 1], 2); shapes, offsets
        ([[1] / [], [1] / []], [1, -1])
        sage: llt_tuple_polynomial(shapes, offsets=offsets, normalize=True) == llt_polynomial([3, 1, 1], 2)
        True
    """
    k = read_length(k)
    region = read_shape(shape, k)
    if not Abacus(region, k).tileable:
        raise ValueError(f"the shape {describe(region)} has no tiling by {k}-ribbons, and so no quotient")
    components, offsets = quotient_with_offsets(region, k)
    return list(map(skew_partition, components)), list(map(integer, offsets))


def tuple_to_shape(shapes: Iterable[ShapeLike], offsets: Integers | None = None) -> SkewPartition:
    r"""
    Return the skew shape whose `k`-ribbon tableaux are the fillings of a tuple of `k` shapes.

    This undoes :func:`shape_to_tuple`. If the sum of the offsets is not a multiple of `k`,
    the shape's quotient is a rotation of the tuple, which has the same polynomial.

    INPUT:

    - ``shapes``, ``offsets`` -- as for :func:`llt_tuple_polynomial`

    OUTPUT: a skew partition, to be read with ``k = len(shapes)``

    EXAMPLES::

        sage: from sage_ribbon import tuple_to_shape
        sage: tuple_to_shape([[1], [1]])
        [2, 2] / []
        sage: tuple_to_shape([[1], [1]], offsets=[1, -1])
        [3, 1, 1] / [1]
    """
    components, shifts = read_tuple(shapes, offsets)
    if not components:
        raise ValueError("shapes is empty, but its length is k, which must be at least 1")
    return skew_partition(shape_with_quotient(components, shifts))


def llt_fillings(shapes: Iterable[ShapeLike], weight: WeightLike) -> Iterator[tuple[SkewTableau, ...]]:
    r"""
    Iterate over the tuples of semistandard tableaux of some shapes that together have a given weight.

    INPUT:

    - ``shapes`` -- partitions or skew partitions
    - ``weight`` -- how often each of the entries 1, 2, ... stands in the whole tuple

    OUTPUT: a lazy iterator of tuples of ``SkewTableau``

    EXAMPLES::

        sage: from sage_ribbon import llt_fillings
        sage: sorted(llt_fillings([[1], [2]], [2, 1]))
        [([[1]], [[1, 2]]), ([[2]], [[1, 1]])]
    """
    (components, shifts), sizes = read_tuple(shapes, None), read_weight(weight)
    if (cells := sum(component.cells for component in components)) != sum(sizes):
        raise ValueError(
            f"the shapes have {brief(cells)} cells, but the weight {brief(list(sizes))} fills {brief(sum(sizes))}"
        )
    if not components:
        return iter([()])
    return (T.quotient() for T in RibbonTableaux(shape_with_quotient(components, shifts), sizes, len(components)))


def llt_inversions(tableaux: Iterable[RowsLike], *, offsets: Integers | None = None) -> list[tuple[Cell, Cell]]:
    r"""
    Return the inversions of a tuple of semistandard tableaux, as :func:`llt_tuple_polynomial` counts them.

    INPUT:

    - ``tableaux`` -- skew tableaux, or their rows with ``None`` in the inner shape
    - ``offsets`` -- what is added to the contents in each tableau; by default 0

    OUTPUT: a sorted list of pairs of cells ``(component, row, column)``, the one with the greater entry first

    EXAMPLES::

        sage: from sage_ribbon import llt_inversions
        sage: llt_inversions([[[2]], [[1, 1]]])
        [((0, 0, 0), (1, 0, 0))]
        sage: len(llt_inversions([[[None, 3, 5], [2, 4]], [[None, 1, 1], [None, 5, 6]]]))
        4
    """
    components = read_components(tableaux, owner="")
    k, shifts = len(components), read_offsets(offsets, len(components), owner="tableaux")
    # An inversion is a greater entry less than `k` places before a smaller one.
    cells = sorted(
        (k * (j - i + shifts[n]) + n, entry, (n, i, j))
        for n, rows in enumerate(components)
        for i, row in enumerate(rows)
        for j, entry in enumerate(row)
        if entry is not None
    )
    return sorted(
        (cell, later)
        for place, entry, cell in cells
        for _, other, later in cells[bisect_left(cells, (place + 1,)) : bisect_left(cells, (place + k,))]
        if entry > other
    )
