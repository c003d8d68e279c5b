"""
The chain answers for paths, and for shapes whose quotient has no 2 by 2 square.

The number of its states cannot be predicted, so we start listing them, and stop once another algorithm would be faster.
"""

from functools import partial

from ...._runtime.errors import ResourceLimitError
from ...._runtime.memory import fits, require
from ...._runtime.progress import portion
from ...arithmetic.exact import blocks_for
from ...bases import conversions
from ...questions.answers import Expansion, Terms
from ...questions.basis import Basis
from ...questions.kinds import PathTerms, ShapeTerms
from ...questions.plans import HOPELESS, Algorithm, Plan
from ...shapes import census
from ...shapes.abacus import Abacus
from ...shapes.extreme_spins import greatest_double_spin
from ...shapes.paths import word_of_quotient
from ...shapes.tuples import least_inversions_of
from ...work.budget import Budget
from . import terms
from .hikita_chain import Chain, TooManyMoves

# The kernel keeps a column in 16 bits, and recurses once for each cell.
_MOST_CELLS = 2000
# For a path of at most so many cells, the chain takes less time than a forecast.
_FEW_CELLS = 14
# Nanoseconds to list a move, from tests/benchmarks/forecasts.py.
_PLAN_MOVE = 50


def _path_terms(question: PathTerms, _: float) -> Plan[Terms] | None:
    """The chain serves every Dyck path. Long columns or few letters may suit another algorithm better."""
    word, basis, letters = question.word, question.basis, question.letters
    cells = len(word) - word.count("e")
    if not (question.chromatic or cells <= _FEW_CELLS or (letters == cells and "d" not in word)):
        return None

    def run(basis: Basis) -> Terms:
        if cells > _MOST_CELLS:
            raise ResourceLimitError(f"the path has {cells} cells, and the kernel takes paths of up to {_MOST_CELLS}")
        require(terms.bytes_for_the_basis(cells, basis), "this change of basis")
        budget = Budget()
        with portion(0, 0.1):
            chain = Chain(word.encode(), question.chromatic, HOPELESS, budget)
        with portion(0.1, 1):
            return terms.of_chain(chain, basis, letters, 0, budget)

    def fundamental() -> Terms:
        conversions.require_room_for_compositions(cells, 1, letters, 1)
        with portion(0, 0.1):
            monomials = run(Basis.MONOMIAL)
        with portion(0.1, 1):
            return conversions.fundamental_from_monomials(monomials, letters)

    return Plan(0, 0, fundamental if basis is Basis.FUNDAMENTAL else partial(run, basis))


def _word(abacus: Abacus) -> str | None:
    return word_of_quotient(abacus) if abacus.ribbons <= _MOST_CELLS else None


def _chain(word: str, nanoseconds: float, blocks: int, budget: Budget) -> tuple[Chain, int] | None:
    """List the chain, if it runs within so many nanoseconds. Also return the time that is then still to come."""
    if (most_moves := int(min(nanoseconds, HOPELESS)) // (_PLAN_MOVE + terms.MOVE * blocks)) <= 0:
        return None
    try:
        with portion(0, 0):
            chain = Chain(word.encode(), False, most_moves, budget)
    except (TooManyMoves, ResourceLimitError):
        return None
    return chain, terms.MOVE * blocks * chain.moves


def _shape_terms(question: ShapeTerms, rival: float) -> Plan[Expansion] | None:
    abacus, basis, cells, budget = question.abacus, question.basis, question.abacus.ribbons, Budget()
    if not (question.complete and (word := _word(abacus)) and fits(size := terms.bytes_for_the_basis(cells, basis))):
        return None
    blocks = blocks_for(census.spin_width(abacus), terms.coefficient_bound(cells, basis, 0))
    fixed = terms.nanoseconds_for_the_basis(cells, blocks)
    if not (listed := _chain(word, rival - fixed, blocks, budget)):
        return None

    def run() -> Expansion:
        letters = cells if basis.is_multiplicative else question.letters
        least = least_inversions_of(abacus.connected_pieces(), abacus.k)
        return Expansion(greatest_double_spin(abacus), terms.of_chain(listed[0], basis, letters, least, budget))

    return Plan(fixed + listed[1], size, run)


CELLS = Algorithm("cells", {PathTerms: _path_terms, ShapeTerms: _shape_terms})
