"""
The tilings of a shape in order, each as the contents of its heads in the order of removal.

Always removing the highest ribbon that is free reads a tiling in exactly one way,
and the readings are the sequences of moves that never rise by more than `k`.
"""

from collections.abc import Callable, Iterator
from functools import lru_cache

from ...._runtime.progress import computation
from ...containers.kernel_input import beads_of
from ...shapes import census
from ...shapes.abacus import Abacus, Shape
from ...work.budget import Budget
from ..one_weight.strip_removal import StripRemoval


def readings(shape: Shape, k: int) -> Iterator[list[int]]:
    """Yield every reading, lazily and with no dead end."""
    abacus = Abacus(shape, k)
    if not abacus.tileable:
        return
    beads = beads_of(abacus, Budget())
    positions = [start for runner in abacus.runners for start, _ in runner]
    head_offset = len(shape.outer) + k - 1
    # For each ribbon, the moves still to try; the last of them is the one that was made.
    stack: list[list[tuple[int, int]]] = []
    while True:
        if len(stack) < abacus.ribbons:
            moves = beads.tiling_moves(positions)[::-1]
            stack.append([move for move in moves if not stack or move[0] <= stack[-1][-1][0] + k])
        else:
            yield [moves[-1][0] - head_offset for moves in stack]
            while stack:
                positions[stack[-1].pop()[1]] += k
                if stack[-1]:
                    break
                stack.pop()
            if not stack:
                return
        positions[stack[-1][-1][1]] -= k


def descend(shape: Shape, k: int, take: Callable[[int, int], bool]) -> None:
    """
    Follow one reading of a shape that has a tiling.

    Each possible next ribbon is offered in order, as `take(content of its head,
    number of tilings that go on from it)`, until one is taken.
    """
    chain, mirror = _table(shape, k)
    node = 0
    for rank in range(shape.cells // k, 0, -1):
        node = next(
            source
            for position, source, ways in chain.branches(rank, node)
            if take(mirror - position - len(shape.outer) + 1, ways)
        )


@lru_cache(maxsize=4)
@computation("counting")
def _table(shape: Shape, k: int) -> tuple[StripRemoval, int]:
    abacus = Abacus(shape, k)
    budget = Budget(lambda: census.tiling_bytes(abacus))
    return StripRemoval(beads_of(abacus, budget, mirrored=True), None, graded=False, keep=True), abacus.mirror()
