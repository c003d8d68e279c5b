"""A uniform semistandard tableau of a straight shape with bounded entries, by Krattenthaler's bijection."""

from random import Random

from ...._runtime.progress import report
from ...shapes.abacus import Parts, conjugate


def bounded_rows(parts: Parts, letters: int, chance: Random) -> list[list[int]]:
    """
    Fill each cell of content `c` with one of `1 - c`, ..., `letters`, and sort by a jeu de taquin.

    An entry that moves left gains 1, and one that moves up loses 1. Every tableau comes out
    of as many fillings as the product of the hook lengths.
    """
    beyond = letters + 2
    rows = [[0] * part + [beyond] for part in parts] + [[]]
    for column, height in reversed(list(enumerate(conjugate(parts)))):
        for start in range(height - 1, -1, -1):
            i, j, entry = start, column, chance.randrange(1 + start - column, letters + 1)
            while True:
                right, below = rows[i][j + 1], rows[i + 1][j] if j < len(rows[i + 1]) else beyond
                if entry <= right and entry < below:
                    break
                if right + 1 < below:
                    rows[i][j], j = right + 1, j + 1
                else:
                    rows[i][j], i = below - 1, i + 1
            rows[i][j] = entry
        report(1 - column / parts[0])
    return [row[:-1] for row in rows[:-1]]
