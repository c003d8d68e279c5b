"""Adding and removing ribbon strips."""

from __future__ import annotations

from collections.abc import Iterator
from typing import SupportsIndex

from ._convert.results import partition as sage_partition
from ._convert.shapes import read_length, read_partition, read_skew
from ._convert.types import Integers, PartitionLike
from ._paper.algorithm_2_strips import addable, move_columns, read_columns, read_positions, removable
from ._runtime.integers import read_integer
from ._runtime.sage_names import Partition, Rational

__all__ = ["add_ribbon_strip", "addable_ribbon_strips", "removable_ribbon_strips", "remove_ribbon_strip"]


def add_ribbon_strip(partition: PartitionLike, positions: Integers, k: SupportsIndex) -> tuple[Partition, Rational]:
    """
    Add a horizontal strip of `k`-ribbons to a partition, by Algorithm 2 of [Des2007]_.

    INPUT:

    - ``partition`` -- a partition
    - ``positions`` -- one entry for each column: `k` if a ribbon has its tail there, and otherwise 0
    - ``k`` -- the length of the ribbons

    OUTPUT: the new partition and the spin of the strip

    EXAMPLES::

        sage: from sage_ribbon import add_ribbon_strip
        sage: add_ribbon_strip([2, 1], [3, 0, 3], 3)
        ([3, 3, 1, 1, 1], 3/2)
        sage: add_ribbon_strip([1], [0, 2], 2)
        Traceback (most recent call last):
        ...
        ValueError: no strip of 2-ribbons on [1] has these positions: column 1 gives no partition
    """
    k = read_length(k)
    return move_columns(read_columns(partition), read_positions(positions, k, (0, k)), k, k)


def remove_ribbon_strip(partition: PartitionLike, positions: Integers, k: SupportsIndex) -> tuple[Partition, Rational]:
    """
    Remove a horizontal strip of `k`-ribbons from a partition, by Algorithm 2 of [Des2007]_.

    INPUT:

    - ``partition`` -- a partition
    - ``positions`` -- one entry for each column: `-k` (or `k`) if a ribbon has its head there, and otherwise 0
    - ``k`` -- the length of the ribbons

    OUTPUT: the new partition and the spin of the strip

    EXAMPLES::

        sage: from sage_ribbon import remove_ribbon_strip
        sage: remove_ribbon_strip([2, 2], [0, -2], 2)
        ([1, 1], 1/2)
    """
    k = read_length(k)
    return move_columns(read_columns(partition), read_positions(positions, k, (0, -k, k)), -k, k)


def addable_ribbon_strips(
    partition: PartitionLike, size: SupportsIndex, k: SupportsIndex
) -> Iterator[tuple[Partition, Rational]]:
    """
    Iterate over the horizontal strips of `k`-ribbons that can be added to a partition.

    INPUT:

    - ``partition`` -- a partition
    - ``size`` -- the number of ribbons in the strip
    - ``k`` -- their length

    OUTPUT: a lazy iterator of pairs: the new partition and the spin of the strip

    EXAMPLES::

        sage: from sage_ribbon import addable_ribbon_strips
        sage: sorted(addable_ribbon_strips([], 2, 2))
        [([2, 2], 1), ([3, 1], 1/2), ([4], 0)]
    """
    k, size, start = read_length(k), read_integer(size, "size", least=0), read_columns(partition)
    return addable(start, size, k)


def removable_ribbon_strips(
    partition: PartitionLike, size: SupportsIndex, k: SupportsIndex, inner: PartitionLike = ()
) -> Iterator[tuple[Partition, Rational]]:
    """
    Iterate over the horizontal strips of `k`-ribbons that can be removed from a partition.

    INPUT:

    - ``partition``, ``size``, ``k`` -- as for :func:`addable_ribbon_strips`
    - ``inner`` -- a partition that must remain

    OUTPUT: a lazy iterator of pairs: the partition that is left and the spin of the strip

    EXAMPLES::

        sage: from sage_ribbon import removable_ribbon_strips
        sage: sorted(removable_ribbon_strips([3, 3, 3], 1, 3))
        [([2, 2, 2], 1), ([3, 2, 1], 1/2), ([3, 3], 0)]
        sage: list(removable_ribbon_strips([3, 3, 3], 1, 3, inner=[3, 3]))
        [([3, 3], 0)]
    """
    k, size = read_length(k), read_integer(size, "size", least=0)
    shape, _ = read_skew([read_partition(partition, "partition"), inner], "partition")
    return removable(read_columns(shape.outer), size, k, sage_partition(shape.inner))
