"""All the partitions with a given core and number of ribbons."""

from collections.abc import Iterator
from functools import lru_cache

from ..._runtime.memory import require
from .abacus import Parts, beads_by_runner, partition_of_beads
from .quotients import partitions_by_quotient


def partitions_over(core: Parts, ribbons: int, k: int) -> Iterator[Parts]:
    """Yield them lazily."""
    if not ribbons:
        yield core
        return
    require(200 * k * (len(core) + ribbons), "listing shapes of this size")
    runners = beads_by_runner(core, k * (len(core) + ribbons), k)
    yield from partitions_by_quotient([runners[residue] for residue in range(k)], ribbons)


def order_over_core(parts: Parts, k: int) -> list[tuple[int, int]]:
    """Return the key by which `partitions_over` is sorted: the rows of the quotient."""
    runners = beads_by_runner(parts, -(-len(parts) // k) * k, k)
    return [(r, -row) for r in sorted(runners) for row in partition_of_beads(place // k for place in runners[r])]


@lru_cache(maxsize=256)
def count_partitions_over(ribbons: int, k: int) -> int:
    """Count the `k`-tuples of partitions of a total size, by Euler's recurrence with divisor sums."""
    divisor_sums = [0] * (ribbons + 1)
    for divisor in range(1, ribbons + 1):
        for multiple in range(divisor, ribbons + 1, divisor):
            divisor_sums[multiple] += divisor
    counts = [1]
    for size in range(1, ribbons + 1):
        counts.append(k * sum(divisor_sums[i] * counts[size - i] for i in range(1, size + 1)) // size)
    return counts[-1]


def total_for_a_bar(ribbons: int, k: int) -> int | None:
    """Past 200 ribbons no table ends, and counting takes a while."""
    return count_partitions_over(ribbons, k) if ribbons <= 200 else None
