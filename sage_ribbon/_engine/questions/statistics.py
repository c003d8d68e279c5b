"""From a window of counts to the coefficients, from degree 0, of each statistic."""

from collections.abc import Sequence
from itertools import compress

from ..._runtime.bulk import bulk_dict
from ..._runtime.memory import require
from ..shapes.abacus import Abacus, Parts
from ..shapes.extreme_spins import greatest_double_spin
from .answers import Expansion, Spins

STATISTICS = ("cospin", "spin", "spin_square")
_MANY_TERMS = 1000


def spread(counts: Sequence[int], low: int, step: int) -> tuple[int, ...]:
    """Put the counts at the degrees `low`, `low + step`, ..."""
    if not counts:
        return ()
    if low > 10**5:
        require(24 * low, "a polynomial of this degree")
    if step == 1:
        return (0,) * low + tuple(counts)
    coefficients = [0] * (low + step * (len(counts) - 1) + 1)
    coefficients[low::step] = counts
    return tuple(coefficients)


def spin_coefficients(spins: Spins) -> tuple[tuple[int, ...], bool]:
    """Also say whether the spins are half-integers; the variable is then the square root of `q`."""
    low, counts = spins
    return (spread(counts, low, 2), True) if low % 2 else (spread(counts, low // 2, 1), False)


def cospin_coefficients(spins: Spins, abacus: Abacus) -> tuple[int, ...]:
    low, counts = spins
    least = (greatest_double_spin(abacus) - low) // 2 - (len(counts) - 1) if counts else 0
    return spread(counts[::-1], least, 1)


def has_half_spins(expansion: Expansion, statistic: str) -> bool:
    return statistic == "spin" and bool(expansion.top % 2)


def by_statistic(expansion: Expansion, statistic: str) -> dict[Parts, tuple[int, ...]]:
    top, terms = expansion
    if statistic == "cospin":
        return terms
    if has_half_spins(expansion, statistic):
        raise ValueError(
            "statistic='spin' gives tuples of coefficients only for integer spins, "
            "but this shape's are half-integers; use statistic='spin_square'"
        )
    degree, step = (top // 2, 1) if statistic == "spin" else (top, 2)
    rows = (spread(without_trailing_zeros(row[::-1]), degree - step * (len(row) - 1), step) for row in terms.values())
    return (bulk_dict if len(terms) > _MANY_TERMS else dict)(zip(terms, rows))


def by_statistic_or_root(expansion: Expansion, statistic: str) -> tuple[dict[Parts, tuple[int, ...]], bool]:
    """Also say whether the spins are half-integers; the variable is then the square root of `q`."""
    halves = has_half_spins(expansion, statistic)
    return by_statistic(expansion, "spin_square" if halves else statistic), halves


def without_trailing_zeros(row: Sequence[int]) -> tuple[int, ...]:
    if not row or row[-1]:
        return tuple(row)
    return tuple(row[: next(compress(range(len(row), 0, -1), reversed(row)), 0)])
