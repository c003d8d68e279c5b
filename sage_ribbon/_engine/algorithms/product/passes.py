"""
A spin polynomial from its values, a few at a time.

The places are the pairs of a prime and an `x`, prime by prime. Sixteen of them are a block, and a pass is one sweep
for one block or a few. Blocks depend on the shape and the weight alone, so any run can use those of any other.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from ...._runtime.errors import ResourceLimitError
from ...._runtime.memory import require
from ...._runtime.progress import portion
from ...._runtime.settings import memory_limit
from ...arithmetic.exact import from_values
from ...arithmetic.moduli import LANES, primes_past
from ...questions.answers import Spins, spins_by_cospin
from ...questions.kinds import WeightSpins
from ...questions.statistics import without_trailing_zeros
from ...shapes.abacus import Abacus, Parts, Shape
from ...shapes.census import census, spin_width
from ...shapes.extreme_spins import greatest_double_spin, least_double_spin
from ...work.budget import Budget
from ..formulas.counts import standard_count
from . import sweep
from .lattice import bytes_for_halves, halves, large_at_the_ends

# Below this no two of the numbers x^2 and 1/x^2 agree modulo a prime, since no product xy reaches it.
_MOST_MIRRORED = 1 << 15

Values = dict[int, list[int]]


class Passes(NamedTuple):
    shape: Shape
    k: int
    sizes: Parts
    points: int

    def places(self, block: int) -> list[tuple[int, int]]:
        lanes = range(block * LANES, (block + 1) * LANES)
        primes = primes_past(1 << 31 * (lanes[-1] // self.points + 1))
        return [(primes[lane // self.points], 2 + lane % self.points) for lane in lanes]

    def run(self, blocks: Sequence[int]) -> Iterator[Values]:
        """Yield the values of each pass. The first has one block, and shows how many fit."""
        if not blocks:
            return
        require(least_bytes(abacus := Abacus(self.shape, self.k)))
        budget, sizes, done, width = Budget(), large_at_the_ends(self.sizes), 0, 1
        with portion(0, 0):
            lattices = halves(abacus, budget)
        fixed = budget.used
        while taken := blocks[done : done + width]:
            budget.done = 0
            with portion(done / len(blocks), (done + len(taken)) / len(blocks)):
                found = sweep.values(*lattices, sizes, [place for block in taken for place in self.places(block)])
            yield {block: found[i * LANES : (i + 1) * LANES] for i, block in enumerate(taken)}
            if not done:
                width = min(max((memory_limit() - fixed) // (budget.peak - fixed + 1), 1), sweep.MOST_BLOCKS)
            done += len(taken)


def least_bytes(abacus: Abacus) -> int:
    """A pass holds a block for each state of two ranks."""
    total, _, spread = census(abacus)
    return bytes_for_halves(abacus) + 2 * 4 * LANES * (total // spread)


def is_palindromic(abacus: Abacus, sizes: Parts) -> bool:
    """Conjugation reverses the spins of standard tableaux."""
    return sizes[0] == 1 and abacus.shape == abacus.shape.transposed() and spin_width(abacus) < _MOST_MIRRORED


def points_for(abacus: Abacus, sizes: Parts) -> int:
    """The extreme spins of the tilings bound the degree. Where the count may be out of reach, one point is spare."""
    width = spin_width(abacus)
    return (width + 1) // 2 if is_palindromic(abacus, sizes) else width + (sizes[0] > 1)


def in_passes(question: WeightSpins, run: Callable[[Passes, range], Mapping[int, Sequence[int]]]) -> Spins:
    """No coefficient passes the count, which is at most that of the standard tableaux."""
    abacus, sizes, count = question.abacus, question.sizes, None
    with suppress(ResourceLimitError), portion(0, 0):
        count = question.count(abacus, sizes)
    passes = Passes(abacus.shape, abacus.k, sizes, points_for(abacus, sizes))
    primes = primes_past(count or standard_count(abacus))
    blocks = range(-(-len(primes) * passes.points // LANES))
    found, low, degree = run(passes, blocks), least_double_spin(abacus), spin_width(abacus) - 1
    values: dict[int, dict[int, int]] = {prime: {} for prime in primes}
    mirrored = is_palindromic(abacus, sizes)
    for block in blocks:
        for (prime, x), value in zip(passes.places(block), found[block]):
            if prime in values:
                values[prime][x * x % prime] = value * pow(x, -low, prime)
                if mirrored:
                    values[prime][pow(x, -2, prime)] = value * pow(x, -low - 2 * degree, prime)
    row = from_values(values, Budget())
    if len(row) > degree + 1 or min(row, default=-1) < 0 or count not in (None, sum(row)):
        raise ValueError("the passes do not give the number of tableaux, so a worker or the store gave a wrong value")
    return spins_by_cospin(
        greatest_double_spin(abacus), without_trailing_zeros((0,) * (degree + 1 - len(row)) + row[::-1])
    )


def run_here(passes: Passes, blocks: range) -> Values:
    return {block: values for found in passes.run(blocks) for block, values in found.items()}
