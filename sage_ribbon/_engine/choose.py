"""
The one place that chooses between the algorithms, and the engine's way in.

Small inputs go straight to the lattice. For the others each algorithm that applies
forecasts its time, in rough nanoseconds, and the cheapest runs.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from math import isqrt, prod
from random import Random
from typing import Any

from .._runtime.errors import ResourceLimitError
from .._runtime.progress import computation, portion
from .._runtime.settings import memory_limit
from .all_weights import bounded_entries, expansion
from .bases import conversions
from .bases.indices import FEW_RIBBONS, indices_between
from .cells import terms as cell_terms
from .cells.hikita_chain import TooManyMoves
from .components import count as component_count
from .components import monomials as components
from .dominoes import spins as dominoes
from .dominoes.random_tiling import Cell, random_dominoes
from .formulas.counts import bounded_count, bounded_fillings, standard_count
from .many_shapes import operator
from .many_shapes.expansions import of_ends
from .many_shapes.fan import Fan
from .one_weight import spins as one_weight
from .sampling.tableau import random_rows
from .shapes.abacus import Abacus, Parts, Shape, dominates, squeezed
from .shapes.cores import count_partitions_over
from .shapes.extreme_spins import greatest_double_spin
from .shapes.moves import Rows
from .shapes.paths import shape_of_word, word_of_quotient
from .shapes.tuples import least_inversions_of
from .shared import forecast
from .shared.answers import NO_SPINS, Expansion, Spins, Terms, spins_by_cospin
from .shared.budget import Budget
from .shared.statistics import spread
from .standard_weight import spins as standard_weight

ALGORITHMS = ("lattice", "product", "components", "cells", "determinant")
# A lattice of at most so many states takes less time than a forecast.
_FEW_STATES = 1 << 12
# For a path of at most so many cells, the chain takes less time than a forecast.
_FEW_CELLS = 14
# Past these, a batch of shapes that fits in so many bytes has too little in common.
_MOST_RIBBONS_TOGETHER, _LONGEST_TOGETHER, _BYTES_TOGETHER = 24, 1000, 128 << 20
# No algorithm is told from another past this time, which is years.
_HOPELESS = 1 << 60

_forced: ContextVar[str | None] = ContextVar("forced", default=None)


@contextmanager
def forcing(algorithm: str) -> Iterator[None]:
    """For tests: use one of `ALGORITHMS` wherever it applies, and the lattice elsewhere."""
    if algorithm not in ALGORITHMS:
        raise ValueError(f"{algorithm!r} is not one of {ALGORITHMS}")
    token = _forced.set(algorithm)
    try:
        yield
    finally:
        _forced.reset(token)


def _takes(algorithm: str, abacus: Abacus, is_cheaper: Callable[[], bool]) -> bool:
    if forced := _forced.get():
        return forced == algorithm
    k = abacus.k
    states = prod([(start - floor) // k + 1 for runner in abacus.runners for start, floor in runner])
    return states > _FEW_STATES and is_cheaper()


@computation("spin polynomial")
def weight_spins(abacus: Abacus, weight: Iterable[int], graded: bool = True) -> Spins:
    """Return the spins of one weight; unless `graded`, all are counted as 0."""
    sizes, dominant = tuple(sorted(filter(None, weight), reverse=True)), abacus.dominant_weight()
    if not abacus.tileable or not dominates(dominant, sizes):
        return NO_SPINS
    if sizes == dominant:
        return Spins(greatest_double_spin(abacus) if graded else 0, (1,))
    return _weight_spins(abacus, sizes, graded and abacus.k > 1)


def _weight_spins(abacus: Abacus, sizes: Parts, graded: bool) -> Spins:
    if sizes[0] == 1 and not graded:
        return Spins(0, (standard_count(abacus),))
    if not graded and _takes("components", abacus, lambda: _counting_pieces_is_cheaper(abacus, sizes)):
        return Spins(0, (component_count.of_weight(abacus, sizes, lambda piece: _kostka_numbers(piece, len(sizes))),))
    if graded and _takes("components", abacus, lambda: _components_are_cheaper(abacus, len(sizes), 1)):
        top, terms = components.in_monomials(abacus, sizes)
        return spins_by_cospin(top, terms[sizes])
    if sizes[0] == 1 and abacus.shape.is_tall():
        # A state costs in proportion to the rows.
        return _transposed(_weight_spins(Abacus(abacus.shape.transposed(), abacus.k), sizes, graded), abacus)
    is_narrow = abacus.mirror() < standard_weight.MOST_POSITIONS
    if sizes[0] == 1 and is_narrow and _takes("product", abacus, lambda: standard_weight.halves(abacus)[1][0] >= 8):
        return standard_weight.of_standard_weight(abacus)
    return one_weight.of_weight(abacus, sizes, graded)


def weight_count(abacus: Abacus, weight: Iterable[int]) -> int:
    return sum(weight_spins(abacus, weight, graded=False).counts)


@computation("spin polynomial")
def letter_spins(abacus: Abacus, letters: int, graded: bool = True) -> Spins:
    """Return the spins of the tableaux of every weight in so many letters."""
    dominant = abacus.dominant_weight()
    if not abacus.tileable or letters < len(dominant):
        return NO_SPINS
    if not graded or not abacus.ribbons or _has_one_tiling(abacus):
        return Spins(greatest_double_spin(abacus) if graded else 0, (bounded_count(abacus, letters),))
    used = min(letters, abacus.ribbons)
    if letters == 1:
        return weight_spins(abacus, dominant)
    if not _takes("components", abacus, lambda: _components_are_cheaper(abacus, used, 4 * used**2)):
        return bounded_entries.in_letters(abacus, letters)
    top, terms = components.in_monomials(abacus, _ceilings(abacus, used))
    counts = [0] * max(map(len, terms.values()))
    for weight, row in terms.items():
        orders = component_count.orders_of(weight, letters)
        for cospin, count in enumerate(row):
            counts[cospin] += orders * count
    return spins_by_cospin(top, tuple(counts))


@computation("tilings")
def tiling_spins(abacus: Abacus, graded: bool = True) -> Spins:
    if not abacus.tileable:
        return NO_SPINS
    if _has_one_tiling(abacus):
        return Spins(greatest_double_spin(abacus) if graded else 0, (1,))
    # A tall shape has far more states than its transpose, and more paths.
    wide = Abacus(abacus.shape.transposed(), abacus.k) if abacus.shape.is_tall() else abacus
    if abacus.k == 2 and _takes("determinant", wide, lambda: _determinant_is_cheaper(wide, graded)):
        spins = dominoes.of_tilings(wide, graded)
    else:
        spins = one_weight.of_tilings(wide, graded)
    return _transposed(spins, abacus) if graded and wide is not abacus else spins


@computation("LLT polynomial")
def expand(shape: Shape, k: int, basis: str, max_length: int | None = None) -> Expansion:
    """Return the terms of at most `max_length` parts. The basis is one of the letters of `answers.BASES`."""
    return _expand(Abacus(squeezed(shape), k), basis, max_length)


def _expand(abacus: Abacus, basis: str, max_length: int | None) -> Expansion:
    if basis == "f":
        # No Schur term has a first row shorter than the quotient's rows, and only the cells below it follow descents.
        letters = abacus.ribbons + 1 - max(abacus.row_weight(), default=1)
        letters = letters if max_length is None else min(letters, max_length)
        if abacus.tileable and abacus.ribbons > FEW_RIBBONS:
            conversions.require_room_for_compositions(abacus.ribbons, len(abacus.dominant_weight()), letters, 1)
        with portion(0, 0.2):
            top, terms = _expand(abacus, "m", letters)
        with portion(0.2, 1):
            return Expansion(top, conversions.fundamental_from_monomials(terms, letters))
    dominant, lower = abacus.dominant_weight(), () if basis == "m" else abacus.row_weight()
    letters = abacus.ribbons if basis == "m" else len(lower)
    if max_length is not None:
        letters = min(letters, max_length)
    if not abacus.tileable or letters < len(dominant):
        return Expansion(0, {})
    if letters <= 1 or lower == dominant:
        top, terms = greatest_double_spin(abacus), {dominant: (1,)}
        return Expansion(top, terms if basis in "ms" else conversions.from_schur(terms, basis))
    budget = expansion.budget_for(abacus, letters)
    width = forecast.spin_width(abacus) if abacus.ribbons > FEW_RIBBONS else 0
    indices = indices_between(dominant, lower, letters, width, budget)
    if found := _along_the_cells(abacus, basis, letters, len(indices)):
        return found
    if basis in "ms":
        return _terms(abacus, indices, letters, basis == "s", budget, True)
    conversions.require_room_for_products(indices, basis)
    with portion(0, 0.5):
        top, terms = _terms(abacus, indices, letters, True, budget, True)
    with portion(0.5, 1):
        return Expansion(top, conversions.from_schur(terms, basis))


def _along_the_cells(abacus: Abacus, basis: str, letters: int, terms: int) -> Expansion | None:
    """The chain's states are hard to foresee. So its plan is its forecast, and is given up once it costs too much."""
    cells = abacus.ribbons
    if cells > cell_terms.MOST_CELLS or not _takes("cells", abacus, lambda: True):
        return None
    if not (word := word_of_quotient(abacus)):
        return None
    most_moves = cell_terms.ANY_NUMBER_OF_MOVES
    if not _forced.get():
        width = forecast.spin_width(abacus)
        others = _lattice_nanoseconds(abacus, letters, terms, width)
        if 2 * letters <= cells:
            others = min(others, components.nanoseconds(abacus, letters, width))
        if cell_terms.bytes_for_the_basis(cells, basis) > memory_limit():
            return None
        fixed, per_move = cell_terms.nanoseconds(cells, width, basis)
        if (most_moves := (others - fixed) // per_move) <= 0:
            return None
    least = least_inversions_of(abacus.connected_pieces(), abacus.k)
    try:
        found = cell_terms.of_word(word, False, basis, letters if basis in "ms" else cells, least, most_moves)
    except (TooManyMoves, ResourceLimitError):
        return None
    return Expansion(greatest_double_spin(abacus), found)


@computation("LLT polynomial")
def path_terms(word: str, chromatic: bool, basis: str, max_length: int | None = None) -> Terms:
    """Return the terms of a path's LLT polynomial or chromatic function, by rising power of `q`."""
    cells = len(word) - word.count("e")
    letters = cells if max_length is None else min(max_length, cells)
    if not letters:
        return {} if cells else {(): (1,)}
    # The chain serves every Dyck path. Long columns or few letters may suit another algorithm better.
    is_plain = cells <= _FEW_CELLS or (letters == cells and "d" not in word)
    if chromatic or (_forced.get() or ("cells" if is_plain else "")) == "cells":
        if basis != "f":
            return cell_terms.of_word(word, chromatic, basis, letters)
        conversions.require_room_for_compositions(cells, 1, letters, 1)
        with portion(0, 0.1):
            terms = cell_terms.of_word(word, chromatic, "m", letters)
        with portion(0.1, 1):
            return conversions.fundamental_from_monomials(terms, letters)
    shape, k = shape_of_word(word)
    abacus = Abacus(shape, k)
    least = least_inversions_of(abacus.connected_pieces(), k)
    return {index: spread(row, least, 1) for index, row in _expand(abacus, basis, max_length).terms.items()}


@computation("LLT polynomial")
def schur_term(shape: Shape, k: int, index: Parts) -> Expansion:
    """Return one Schur term, from just the weights in its determinant."""
    abacus = Abacus(squeezed(shape), k)
    dominant = abacus.dominant_weight()
    if not (abacus.tileable and dominates(dominant, index) and dominates(index, abacus.row_weight())):
        return Expansion(0, {})
    if index == dominant:
        return Expansion(greatest_double_spin(abacus), {dominant: (1,)})
    return _terms(abacus, [index], len(index), True, expansion.budget_for(abacus, len(index)), False)


def _terms(
    abacus: Abacus, indices: list[Parts], letters: int, schur: bool, budget: Budget, complete: bool
) -> Expansion:
    if _takes("components", abacus, lambda: _components_are_cheaper(abacus, letters, len(indices))):
        top, terms = components.in_monomials(abacus, _ceilings(abacus, letters))
        return Expansion(
            top, conversions.schur_from_monomials(terms, indices, abacus.dominant_weight()) if schur else terms
        )
    if schur:
        return expansion.in_schur_functions(abacus, indices, letters, budget, weight_count, complete)
    return expansion.in_monomials(abacus, indices, letters, budget, weight_count)


def shapes_together(ribbons: int, k: int, basis: str) -> int:
    """Return how many shapes of this size to pass to `expand_together` at once, or 0 if each is better alone."""
    if not 1 < ribbons <= _MOST_RIBBONS_TOGETHER or k > _LONGEST_TOGETHER or basis == "f" or _forced.get():
        return 0
    per_shape = count_partitions_over(ribbons, 1) * (100 + 4 * ribbons * min(k, ribbons)) + 16 * k * ribbons
    count = min(min(memory_limit() // 8, _BYTES_TOGETHER) // per_shape, 4096)
    return count if count >= 32 else 0


@computation("LLT polynomials")
def expand_together(inner: Parts, outers: list[Parts], k: int, basis: str) -> list[Expansion]:
    """Return what `expand` does for distinct shapes of one positive size that all have a tiling."""
    budget, ribbons = Budget(), (sum(outers[0]) - sum(inner)) // k
    indices = indices_between((ribbons,), (), ribbons, 1, budget)
    found = of_ends(Fan.over(inner, outers, k, budget), indices, basis != "m", budget)
    return found if basis in "ms" else [Expansion(top, conversions.from_schur(terms, basis)) for top, terms in found]


@computation("ribbon operator")
def operator_images(start: Parts, k: int, indices: list[Parts], schur: bool, remove: bool) -> dict[Parts, Expansion]:
    return operator.images(start, k, indices, schur, remove)


@computation("random tableau")
def random_tableau(shape: Shape, k: int, letters: int | None, chance: Random, entry: Callable[[int], Any]) -> Rows:
    """Return the coding of a uniform tableau in so many letters, or of a standard one."""
    return random_rows(Abacus(shape, k), letters, chance, entry)


@computation("random tiling")
def random_domino_tiling(shape: Shape, chance: Random) -> list[tuple[Cell, Cell]]:
    return random_dominoes(shape, chance)


def _has_one_tiling(abacus: Abacus) -> bool:
    """Ribbons on one runner have no choice of order."""
    return sum(any(start > floor for start, floor in runner) for runner in abacus.runners) <= 1


def _transposed(spins: Spins, abacus: Abacus) -> Spins:
    """Transposing a ribbon takes twice its spin from `s` to `k - 1 - s`."""
    return Spins(abacus.ribbons * (abacus.k - 1) - spins.low - 2 * (len(spins.counts) - 1), spins.counts[::-1])


def _ceilings(abacus: Abacus, letters: int) -> list[int]:
    return [abacus.ribbons // place for place in range(1, letters + 1)]


def _kostka_numbers(piece: Shape, letters: int) -> Terms:
    with forcing("lattice"):
        return expand(piece, 1, "m", letters).terms


def _lattice_states(abacus: Abacus, letters: int) -> int:
    """Few letters do not reach every state of a piece."""
    return prod(
        min(forecast.census(Abacus(piece, 1))[0], 2 * bounded_fillings(piece, letters))
        for piece, _ in abacus.connected_pieces()
    )


def _lattice_nanoseconds(abacus: Abacus, letters: int, terms: int, width: int) -> int:
    return min(_lattice_states(abacus, letters) * (20 + width) * isqrt(terms), _HOPELESS)


def _has_many_pieces(abacus: Abacus) -> bool:
    """With fewer than three there is nothing to gain, and very large ones take too long to forecast."""
    sizes = [piece.cells for piece, _ in abacus.connected_pieces()]
    return len(sizes) >= 3 and max(sizes) <= 10**4


def _components_are_cheaper(abacus: Abacus, letters: int, terms: int) -> bool:
    if 2 * letters > abacus.ribbons or not _has_many_pieces(abacus):
        return False
    width = forecast.spin_width(abacus)
    lattice = _lattice_nanoseconds(abacus, letters, terms, width)
    return components.nanoseconds(abacus, letters, width) < lattice


def _counting_pieces_is_cheaper(abacus: Abacus, sizes: Parts) -> bool:
    if not _has_many_pieces(abacus):
        return False
    return component_count.nanoseconds(abacus, sizes) < _lattice_nanoseconds(abacus, len(sizes), 1, 30)


def _determinant_is_cheaper(abacus: Abacus, graded: bool) -> bool:
    """The forecast of states errs low, and far too low on staircases. So they are bounded by the longest diagonal."""
    diagonal = forecast.longest_diagonal(abacus.shape)
    states = abacus.ribbons << min(diagonal, 60)
    per_state = (
        30 + 4 * len(abacus.shape.outer) + (forecast.spin_width(abacus) * (abacus.ribbons // 60 + 1) // 4) * graded
    )
    return dominoes.nanoseconds(abacus, graded) < states * per_state
