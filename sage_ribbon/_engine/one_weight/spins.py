"""The spin polynomial, or the count, of one weight or of the tilings."""

from collections.abc import Sequence

from ..shapes.abacus import Abacus
from ..shared import forecast
from ..shared.answers import Spins
from ..shared.budget import Budget
from ..shared.kernel_input import beads_of
from .strip_removal import StripRemoval


def of_weight(abacus: Abacus, sizes: Sequence[int], graded: bool) -> Spins:
    """The order of the sizes is free, and large strips first leave the fewest states."""
    budget = Budget(lambda: forecast.chain_bytes(abacus, sizes, graded))
    budget.pace = forecast.pace(abacus)
    return Spins(*StripRemoval(beads_of(abacus, budget), sizes, graded).polynomial())


def of_tilings(abacus: Abacus, graded: bool) -> Spins:
    budget = Budget(lambda: forecast.tiling_bytes(abacus))
    return Spins(*StripRemoval(beads_of(abacus, budget), None, graded).polynomial())
