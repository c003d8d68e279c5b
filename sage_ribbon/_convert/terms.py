"""From a caller's arguments to the terms of one LLT polynomial, without Sage."""

from typing import Any

from .._engine.ask import expand
from .._engine.questions.answers import Expansion, Terms
from .._engine.questions.basis import Basis
from .._engine.questions.statistics import spread
from .._engine.shapes.abacus import Parts, Shape
from .._engine.shapes.tuples import least_inversions, ribbon_shape
from .._runtime.integers import brief
from .arguments import read_max_length
from .shapes import read_integers, read_length, read_sequence, read_shape, read_skew, refuse_skew_partition


def shape_expansion(shape: Any, k: Any, basis: Basis, max_length: Any) -> Expansion:
    k = read_length(k)
    return expand(read_shape(shape, k), k, basis, read_max_length(max_length, basis))


def read_tuple(shapes: Any, offsets: Any) -> tuple[list[Shape], Parts]:
    refuse_skew_partition(shapes, "llt_tuple_polynomial([shape]) or llt_polynomial(shape, k)")
    items = read_sequence(shapes, "shapes", of="shapes")
    components = [read_skew(item, f"shapes[{i}]")[0] for i, item in enumerate(items)]
    return components, read_offsets(offsets, len(components))


def read_offsets(offsets: Any, count: int, owner: str = "shapes") -> Parts:
    shifts = (0,) * count if offsets is None else read_integers(offsets, "offsets")
    if len(shifts) != count:
        raise ValueError(f"offsets {brief(list(shifts))} has length {len(shifts)}, but {owner} has length {count}")
    return shifts


def tuple_terms(shapes: Any, offsets: Any, normalize: bool, basis: Basis, max_length: Any) -> Terms:
    components, shifts = read_tuple(shapes, offsets)
    shape = ribbon_shape(components, shifts)
    terms = expand(shape, len(components) or 1, basis, read_max_length(max_length, basis)).by_cospin
    least = 0 if normalize or not terms else least_inversions(components, shifts)
    return {index: spread(row, least, 1) for index, row in terms.items()} if least else terms
