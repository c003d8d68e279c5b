"""Splitting the runners for the product lattice."""

from ...containers.beads import Beads
from ...questions.answers import Spins
from ...questions.kinds import WeightSpins
from ...questions.plans import Algorithm, Plan
from ...shapes import census
from ...shapes.abacus import Abacus, Runner
from ...work.budget import Budget
from .product_lattice import standard_polynomial

# Each state of a half has a row with an entry for each position.
MOST_POSITIONS = 1 << 12
# A window on each of two ranks.
_BYTES_PER_STATE = 32


def halves(abacus: Abacus) -> list[tuple[int, list[Runner]]]:
    """Return the states and the runners of the larger half and of the smaller one."""
    found: list[tuple[int, list[Runner]]] = [(1, []), (1, [])]
    for states, runner in sorted(((census.moments(r, abacus.k)[0], r) for r in abacus.runners), reverse=True):
        found = sorted([found[0], (found[1][0] * states, [*found[1][1], runner])], reverse=True)
    return found


def of_standard_weight(abacus: Abacus) -> Spins:
    budget = Budget(lambda: census.chain_bytes(abacus, [1] * abacus.ribbons, True, _BYTES_PER_STATE))
    budget.pace = census.pace(abacus)
    larger, smaller = (Beads(runners, abacus.k, budget) for _, runners in halves(abacus))
    return Spins(*standard_polynomial(larger, smaller, abacus.mirror() + 1))


def _weight_spins(question: WeightSpins, rival: float) -> Plan[Spins] | None:
    abacus = question.abacus
    if question.sizes[0] > 1 or abacus.mirror() >= MOST_POSITIONS:
        return None
    (larger, _), (smaller, _) = halves(abacus)
    time = larger * smaller * (60 + census.words_per_state(abacus, abacus.ribbons)) + 1000 * larger
    return Plan(time, 0, lambda: of_standard_weight(abacus))


PRODUCT = Algorithm("product", {WeightSpins: _weight_spins})
