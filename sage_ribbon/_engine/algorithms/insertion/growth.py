"""
Growth diagrams, for any rule that completes one square.

A partition is the bit mask of its beads, and a strip the mask of the positions that its beads move up from.
Two strips that have no position in common pass through each other, so most squares cost one test.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator

from ...._runtime.memory import require
from ...._runtime.progress import computation, report
from ...shapes.abacus import Parts, Shape, partition_of_beads

Triple = tuple[int, int, int]
Moves = list[tuple[int, int]]
# From a square's first corner, its two strips, its letters' colours and `k`: the moves to the fourth corner.
Grow = Callable[[int, int, int, Counter[int], int], int]
# From the fourth corner, the two strips and `k`: the moves back to the first corner, and the letters' colours.
Shrink = Callable[[int, int, int, int], tuple[int, Counter[int]]]


@computation("insertion")
def insert(triples: list[Triple], k: int, core: Parts, grow: Grow) -> tuple[Shape, Moves, Moves]:
    """Return the shape and the moves of the two tableaux, which hold the bottoms and the tops."""
    rows: dict[int, dict[int, Counter[int]]] = defaultdict(lambda: defaultdict(Counter))
    for top, bottom, colour in sorted(triples):
        rows[top][bottom][colour] += 1
    bottoms = sorted({bottom for _, bottom, _ in triples})
    # A strip starts at most `k` rows.
    count = len(core) + k * min(len(rows), len(bottoms))
    require((2 * len(bottoms) + len(rows) + 500) * (count + k * len(triples)) // 7, "inserting this word")
    start, strips, changes, recorded = _mask(core, count), [0] * len(bottoms), [0] * len(bottoms), {}
    for done, (top, squares) in enumerate(rows.items()):
        report((done / len(rows)) ** 2)
        beads, moving = start, 0
        for place, bottom in enumerate(bottoms):
            strip, change = strips[place], changes[place]
            if bottom in squares or strip & moving:
                moved = grow(beads, strip, moving, squares.get(bottom) or Counter(), k)
                strips[place], moving = moved & ~moving, moved & ~strip
                changes[place] = strips[place] ^ strips[place] << k
            if strip:
                beads ^= change
        recorded[top] = moving
    for change in changes:
        start ^= change
    shape = Shape(partition_of_beads(_positions(start)), core)
    shift = k + len(shape.outer) - count
    first, second = (
        [(label, p + shift) for label, strip in side for p in _positions(strip)]
        for side in (zip(bottoms, strips), recorded.items())
    )
    return shape, first, second


@computation("insertion")
def extract(shape: Shape, k: int, first: Moves, second: Moves, shrink: Shrink) -> list[Triple]:
    """Undo `insert`. The inner shape is a core."""
    strips, recorded = _strips(first, k), _strips(second, k)
    bottoms, outer, triples = sorted(strips, reverse=True), _mask(shape.outer, len(shape.outer)), []
    changes = {bottom: strip ^ strip << k for bottom, strip in strips.items()}
    for done, top in enumerate(sorted(recorded, reverse=True)):
        report(done / len(recorded))
        beads, moving = outer, recorded[top]
        outer ^= moving ^ moving << k
        for bottom in bottoms:
            strip, change = strips[bottom], changes[bottom]
            if strip & moving:
                moved, colours = shrink(beads, strip, moving, k)
                strips[bottom], moving = moved & ~moving, moved & ~strip
                changes[bottom] = strips[bottom] ^ strips[bottom] << k
                triples += [(top, bottom, colour) for colour in colours.elements()]
                if not moving:
                    break
            if strip:
                beads ^= change
    return sorted(triples)


def _mask(parts: Parts, count: int) -> int:
    return sum([1 << part + count - 1 - row for row, part in enumerate(parts)]) | (1 << count - len(parts)) - 1


def _strips(moves: Iterable[tuple[int, int]], k: int) -> dict[int, int]:
    strips: dict[int, int] = defaultdict(int)
    for label, position in moves:
        strips[label] |= 1 << position - k
    return strips


def _positions(mask: int) -> Iterator[int]:
    while mask:
        yield (position := mask.bit_length() - 1)
        mask ^= 1 << position
