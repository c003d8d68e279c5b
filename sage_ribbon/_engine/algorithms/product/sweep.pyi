from collections.abc import Sequence

from .halves import Half

MOST_BLOCKS: int

def polynomial(larger: Half, smaller: Half, sizes: Sequence[int]) -> tuple[int, tuple[int, ...]]: ...
def values(larger: Half, smaller: Half, sizes: Sequence[int], places: list[tuple[int, int]]) -> list[int]: ...
