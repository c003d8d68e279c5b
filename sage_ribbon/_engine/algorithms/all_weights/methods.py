"""The stored lattice answers for many weights of any shape."""

from functools import partial
from math import isqrt

from ...bases import conversions
from ...questions.answers import Expansion, Spins
from ...questions.basis import Basis
from ...questions.kinds import LetterSpins, ShapeTerms
from ...questions.plans import Algorithm, Plan
from ...shapes import census
from ...shapes.abacus import Abacus
from . import bounded_entries, expansion

# Nanoseconds, from tests/benchmarks/forecasts.py: for a state and for a coefficient, in one sweep.
_STATE, _COEFFICIENT = 40, 2


def _nanoseconds(abacus: Abacus, letters: int, sweeps: int) -> int:
    if census.has_few_states(abacus):
        return 0
    return census.states_reached(abacus, letters) * (_STATE + _COEFFICIENT * census.spin_width(abacus)) * sweeps


def _letter_spins(question: LetterSpins, _: float) -> Plan[Spins]:
    abacus, used = question.abacus, min(question.letters, question.abacus.ribbons)
    return Plan(_nanoseconds(abacus, used, 2 * used), 0, partial(bounded_entries.in_letters, abacus, question.letters))


def _shape_terms(question: ShapeTerms, _: float) -> Plan[Expansion]:
    """Weights meet in the middle, so the sweeps are about the square root of their number."""
    abacus, indices, letters = question.abacus, question.indices, question.letters

    def run() -> Expansion:
        arguments = abacus, indices, letters, expansion.budget_for(abacus, letters), question.count
        if question.basis is Basis.MONOMIAL:
            return expansion.in_monomials(*arguments)
        return conversions.through_schur(question, lambda: expansion.in_schur_functions(*arguments, question.complete))

    return Plan(_nanoseconds(abacus, letters, isqrt(len(indices))), 0, run)


ALL_WEIGHTS = Algorithm("all weights", {LetterSpins: _letter_spins, ShapeTerms: _shape_terms})
