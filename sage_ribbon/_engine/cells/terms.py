"""The LLT polynomial or the chromatic function of a path, in any classical basis."""

from functools import lru_cache, partial
from math import factorial, isqrt

from ..._runtime.errors import ResourceLimitError
from ..._runtime.memory import require
from ..._runtime.progress import portion
from ..bases.indices import change_of_basis
from ..shapes.cores import count_partitions_over
from ..shared.answers import Terms
from ..shared.budget import Budget
from ..shared.moduli import LANES, primes_past
from ..shared.residues import Residues, field_of, integer_rows, interpolated
from ..shared.threads import run_evenly, threads_for, threads_that_fit
from .hikita_chain import Chain

# The kernel keeps a column in 16 bits, and recurses once for each cell.
MOST_CELLS = 2000
ANY_NUMBER_OF_MOVES = 1 << 62
_SMALL_WORK = 1_000_000  # nanoseconds


def of_word(
    word: str, chromatic: bool, basis: str, letters: int, skip: int = 0, most_moves: int = ANY_NUMBER_OF_MOVES
) -> Terms:
    """Return the terms of at most `letters` parts, over `q^skip`. Past `most_moves`, raise `TooManyMoves`."""
    budget, cells = Budget(), len(word) - word.count("e")
    if cells > MOST_CELLS:
        raise ResourceLimitError(f"the path has {cells} cells, and the kernel takes paths of up to {MOST_CELLS}")
    is_direct = chromatic and basis == "e"
    if cells > 16:
        require(bytes_for_the_basis(cells, basis), "this change of basis")
    # With a change of basis, planning is a small part of the time.
    planning = 0.3 if is_direct else 0.05
    with portion(0, planning):
        chain = Chain(word.encode(), chromatic, most_moves, budget)
        source, blocks = "e" if chromatic else "L", chain.attacks // LANES + 1
        change = (
            None if is_direct else change_of_basis(source, basis, cells, chain.largest, letters, chain.attacks, budget)
        )
    indices = change.indices if change else chain.partitions()
    primes = _primes(cells, basis, chain.orientations if chromatic else 0)
    values = [Residues(field_of(prime), len(indices), blocks, budget) for prime in primes]
    workspace = change.workspace if change else 0
    work = len(primes) * blocks * (4 * chain.moves + 30 * workspace)
    if work < _SMALL_WORK:
        for residues in values:
            for block in range(blocks):
                chain.evaluate(residues, block, change)
    else:
        tasks = [partial(chain.evaluate, residues, block, change) for residues in values for block in range(blocks)]
        with portion(planning, 0.95):
            run_evenly(tasks, threads_that_fit(threads_for(work), 64 * (2 * chain.widest + workspace), budget), budget)
    rows = zip(indices, integer_rows([interpolated(residues, budget) for residues in values], skip, budget))
    return {index: row for index, row in (rows if change else sorted(rows, reverse=True)) if row}


def nanoseconds(cells: int, attacks: int, basis: str) -> tuple[int, int]:
    """Estimate the time for the change of basis, and for each move."""
    passes = len(_primes(cells, basis, 0)) * (attacks // LANES + 1)
    return 200_000 + count_partitions_over(cells, 2) * (20 + 6 * passes), 50 + 3 * passes


def bytes_for_the_basis(cells: int, basis: str) -> int:
    """Pieri's rule has an entry for each pair of partitions of up to so many cells together."""
    return (
        8 * sum(count_partitions_over(size, 2) for size in range(max(cells - 3, 0), cells + 1)) if basis in "sm" else 0
    )


@lru_cache(maxsize=1024)
def _primes(cells: int, basis: str, orientations: int) -> list[int]:
    """
    Bound the coefficients. A chromatic function gives its number of acyclic orientations, and any other 0.

    There are n! standard colourings, which bounds the terms in m and s and the scalar products with p.
    A Schur term of an LLT polynomial is at most f(nu), and these add up to the number of involutions.
    In h or e, the terms of one Schur function add up in size to at most 2^(n - 1), and of a power sum to 2^n.
    In p, each term of a chromatic function has one sign in every power of q (Athanasiadis), and their sizes add up to
    its acyclic orientations (Whitney, Stanley). Positivity in e would give a better bound, but is only a conjecture.
    """
    if basis in "mp" or (basis == "s" and orientations):
        return primes_past(factorial(cells))
    if basis == "s":
        return primes_past(isqrt(factorial(cells)))
    if orientations:
        return primes_past(orientations << cells)
    before = involutions = 1
    for size in range(1, cells):
        before, involutions = involutions, involutions + size * before
    return primes_past(involutions << cells - 1)
