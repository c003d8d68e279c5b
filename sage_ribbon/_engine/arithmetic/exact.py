"""
The one way from residues to integers.

A caller gives a proved bound on the size of the integers, and on the degree if they are coefficients. This layer
chooses the moduli and the points, runs them on all threads, interpolates, and combines. Kernels that only add
take machine words as moduli. Kernels that multiply or divide take blocks of 16 residues modulo primes.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from ..._runtime.progress import portion
from ..work.budget import Budget
from ..work.threads import run_evenly, threads_for, threads_that_fit
from .moduli import LANES, WORD, further_moduli, lifted, primes_past
from .residues import (
    Field,
    Residues,
    VanishingDivisor,
    field_of,
    integer_rows,
    interpolated,
    interpolated_across,
    residues_of,
)
from .table import centered

Rows = list[tuple[int, ...]]

# Less work than so many nanoseconds needs neither threads nor a bar.
_SMALL_WORK = 1_000_000
# The points for `t` start far from the small powers of those for `q`.
_FIRST_T = 1_100_000


class Load(NamedTuple):
    """What one block costs."""

    nanoseconds: int
    bytes: int


def by_words(rows_modulo: Callable[[int], Rows], bound: int, signed: bool = False, bits: int = 62) -> Rows:
    """Combine rows modulo 2^64, which is passed as 0, and then modulo numbers of so many bits."""
    moduli = list(further_moduli(bound << signed, bits))
    with portion(0, 1 / (len(moduli) + 1)):
        rows, product = rows_modulo(0), WORD
    for done, (known, modulus) in enumerate(moduli, 1):
        with portion(done / (len(moduli) + 1), (done + 1) / (len(moduli) + 1)):
            rows = [lifted(row, known, more, modulus) for row, more in zip(rows, rows_modulo(modulus))]
        product = known * modulus
    if signed:
        return [centered(row, product) for row in rows]
    return rows


def by_primes(evaluate: Callable[[Residues], object], bound: int, load: Load, budget: Budget) -> int:
    """Return the integer whose residues `evaluate` writes, with another prime in each lane."""
    skipped: set[int] = set()
    found: dict[int, int] = {}

    def run(primes: list[int]) -> None:
        values = Residues(Field(primes), 1, 1, budget)
        try:
            evaluate(values)
        except VanishingDivisor:
            skipped.update(primes)
        else:
            found.update(zip(primes, values.plain(0)))

    while primes := [prime for prime in primes_past(bound, skipped) if prime not in found]:
        _run([partial(run, primes[i : i + LANES]) for i in range(0, len(primes), LANES)], load, budget, 0, 1)
    value, known = 0, 1
    for prime, residue in found.items():
        (value,), known = lifted([value], known, [residue], prime), known * prime
    return value - known if 2 * value > known else value


def by_points(
    evaluate: Callable[[Residues, int], object], rows: int, degree: int, bound: int, load: Load, budget: Budget,
    skip: int = 0,
) -> Rows:  # fmt: skip
    """
    Return polynomials, without their first `skip` coefficients.

    `evaluate(values, block)` writes one block of each row. The points are 2, 3, 4, ...
    """
    blocks = degree // LANES + 1
    skipped: set[int] = set()
    found: dict[int, Residues] = {}

    def run(prime: int, block: int) -> None:
        try:
            evaluate(found[prime], block)
        except VanishingDivisor:
            skipped.add(prime)

    primes = missing = primes_past(bound)
    while missing:
        for prime in missing:
            found[prime] = Residues(field_of(prime), rows, blocks, budget)
        _run([partial(run, prime, block) for prime in missing for block in range(blocks)], load, budget, 0, 0.9)
        if not skipped:
            break
        primes = primes_past(bound, skipped)
        missing = [prime for prime in primes if prime not in found]
    values, count = [found[prime] for prime in primes], blocks * LANES
    tasks = [partial(interpolated, residues, range(2, 2 + count), budget) for residues in values]
    _run(tasks, Load(2 * count * count, 4 * count * count), budget, 0.9, 1)
    return integer_rows(values, skip, budget)


def by_grid(
    evaluate: Callable[[Residues, int, int, int, int], object], rows: int, degrees: tuple[int, int], bound: int,
    load: Load, budget: Budget,
) -> tuple[Rows, int]:  # fmt: skip
    """
    Return polynomials in `q` and `t`, and the stride: the coefficient of q^i t^j is at `i + j * stride`.

    `evaluate(values, block, t, first, step)` writes one block of the rows `first`, `first + step`, ...
    """
    blocks, count = degrees[0] // LANES + 1, degrees[1] + 1
    grids = [Residues(field_of(prime), rows * count, blocks, budget) for prime in primes_past(bound)]
    points = [list(range(_FIRST_T, _FIRST_T + count)) for _ in grids]

    def run(values: Residues, ts: list[int], place: int) -> None:
        while True:
            try:
                for block in range(blocks):
                    evaluate(values, block, ts[place], place, count)
                return
            except VanishingDivisor:
                ts[place] += count

    def interpolate(values: Residues, ts: list[int]) -> None:
        interpolated_across(interpolated(values, range(2, 2 + blocks * LANES), budget), ts, budget)

    tasks = [partial(run, *grid, place) for grid in zip(grids, points) for place in range(count)]
    _run(tasks, Load(blocks * load.nanoseconds, load.bytes), budget, 0, 0.9)
    tasks = [partial(interpolate, *grid) for grid in zip(grids, points)]
    _run(tasks, Load(2 * rows * count * blocks * (count + blocks * LANES), 0), budget, 0.9, 1)
    return integer_rows(grids, 0, budget), blocks * LANES


def from_values(values: Mapping[int, Mapping[int, int]], budget: Budget) -> tuple[int, ...]:
    """Return one polynomial, given for each prime its values at equally many points."""
    residues = []
    for prime, known in values.items():
        row = residues_of(field_of(prime), [tuple(known.values())], -(-len(known) // LANES), budget)
        residues.append(interpolated(row, tuple(known), budget))
    return integer_rows(residues, 0, budget)[0]


def blocks_for(degree: int, bound: int) -> int:
    """Return how often `by_points` calls its kernel."""
    return (degree // LANES + 1) * (bound.bit_length() // 31 + 1)


def _run(tasks: Sequence[Callable[[], object]], load: Load, budget: Budget, start: float, end: float) -> None:
    """Call the tasks, which fill the bar from `start` to `end`."""
    if (work := len(tasks) * load.nanoseconds) < _SMALL_WORK:
        for task in tasks:
            task()
        return
    with portion(start, end):
        run_evenly(tasks, threads_that_fit(min(threads_for(work), len(tasks)), load.bytes, budget), budget)
