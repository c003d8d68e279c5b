from collections.abc import Sequence

from ...work.budget import Budget

def inversions_by_weight(
    pieces: list[list[tuple[int, int, int, int]]],
    attacks: list[list[tuple[int, int, bool]]],
    ceilings: Sequence[int],
    budget: Budget,
) -> dict[tuple[int, ...], tuple[int, tuple[int, ...]]]: ...
