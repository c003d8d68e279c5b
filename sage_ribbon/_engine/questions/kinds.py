"""The questions. Each is about a shape that has a tiling, and its trivial cases are already answered."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Generic, Protocol, TypeVar

from ..shapes.abacus import Abacus, Parts, Shape
from .answers import Expansion, Spins, Terms
from .basis import Basis

if TYPE_CHECKING:
    from ..algorithms.product.passes import Passes

Answer = TypeVar("Answer")
Count = Callable[[Abacus, Parts], int]


class Runner(Protocol):
    """Runs passes on workers, or keeps them in a store."""

    @property
    def workers(self) -> int: ...

    def run(self, passes: "Passes", blocks: range) -> Mapping[int, Sequence[int]]: ...


class Question(Generic[Answer]):
    __slots__ = ()


@dataclass(slots=True)
class WeightSpins(Question[Spins]):
    """The `sizes` fall, and have a tableau. `count` counts the tableaux of a weight, for a bound or a check."""

    abacus: Abacus
    sizes: Parts
    count: Count
    runner: Runner | None = None


@dataclass(slots=True)
class WeightCount(Question[int]):
    """`kostka_numbers` gives the monomial terms of an ordinary skew shape in so many letters."""

    abacus: Abacus
    sizes: Parts
    kostka_numbers: Callable[[Shape, int], Terms]


@dataclass(slots=True)
class LetterSpins(Question[Spins]):
    abacus: Abacus
    letters: int


@dataclass(slots=True)
class TilingSpins(Question[Spins]):
    """Unless `graded`, all spins are counted as 0."""

    abacus: Abacus
    graded: bool


@dataclass(slots=True)
class ShapeTerms(Question[Expansion]):
    """
    The `indices`, of at most `letters` parts, are those of the Schur terms unless the basis is the monomial one.

    If `complete`, they hold every such term. Otherwise the basis is Schur's.
    """

    abacus: Abacus
    basis: Basis
    indices: list[Parts]
    letters: int
    complete: bool
    count: Count


@dataclass(slots=True)
class PathTerms(Question[Terms]):
    word: str
    chromatic: bool
    basis: Basis
    letters: int
