"""Splitting the runners for the product lattice."""

from ..shapes.abacus import Abacus, Runner
from ..shared import forecast
from ..shared.answers import Spins
from ..shared.beads import Beads
from ..shared.budget import Budget
from .product_lattice import standard_polynomial

# Each state of a half has a row with an entry for each position.
MOST_POSITIONS = 1 << 12
# A window on each of two ranks.
_BYTES_PER_STATE = 32


def halves(abacus: Abacus) -> list[tuple[int, list[Runner]]]:
    """Return the states and the runners of the larger half and of the smaller one."""
    found: list[tuple[int, list[Runner]]] = [(1, []), (1, [])]
    for states, runner in sorted(((forecast.moments(r, abacus.k)[0], r) for r in abacus.runners), reverse=True):
        found = sorted([found[0], (found[1][0] * states, [*found[1][1], runner])], reverse=True)
    return found


def of_standard_weight(abacus: Abacus) -> Spins:
    budget = Budget(lambda: forecast.chain_bytes(abacus, [1] * abacus.ribbons, True, _BYTES_PER_STATE))
    budget.pace = forecast.pace(abacus)
    larger, smaller = (Beads(runners, abacus.k, budget) for _, runners in halves(abacus))
    return Spins(*standard_polynomial(larger, smaller, abacus.mirror() + 1))
