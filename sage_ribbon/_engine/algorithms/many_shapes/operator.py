"""Symmetric functions acting on partitions, in which h[r] adds or removes the strips of r ribbons."""

from ...._runtime.memory import require
from ...._runtime.progress import portion
from ...containers.kernel_input import beads_of
from ...questions.answers import Expansion
from ...shapes.abacus import Abacus, Parts, Shape, core
from ...work.budget import Budget
from .expansions import of_ends
from .fan import Fan


def images(start: Parts, k: int, indices: list[Parts], schur: bool, remove: bool) -> dict[Parts, Expansion]:
    """Apply the s or the h of each index, all of one size. An image's terms are the indices that reach it."""
    ribbons, letters, budget = sum(indices[0]), max(map(len, indices)), Budget()
    if not ribbons:
        return {start: Expansion(0, {(): (1,)})}
    if remove:
        abacus = Abacus(Shape(start, core(start, k)), k)
        if abacus.ribbons < ribbons:
            return {}
    else:
        # A strip starts at most `k` rows, and no row gains more than all the cells.
        require(400 * k * letters, "adding strips of such long ribbons")
        abacus = Abacus(Shape(tuple([part + k * ribbons for part in start + (0,) * (k * letters)]), start), k)
    with portion(0, 0.3):
        fan = Fan.below(beads_of(abacus, budget, mirrored=not remove), ribbons, letters)
    if not fan.size:
        return {}
    with portion(0.3, 1):
        expansions = of_ends(fan, indices, schur, budget)
    reached = [end for end, expansion in enumerate(expansions) if expansion.by_cospin]
    shapes = fan.partitions(reached, -1 if remove else abacus.mirror())
    return {shape: expansions[end] for shape, end in zip(shapes, reached)}
