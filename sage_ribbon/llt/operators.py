"""Symmetric functions as operators on Fock space."""

from __future__ import annotations

from collections import defaultdict
from fractions import Fraction
from typing import Any, SupportsIndex

from .._convert.results import partition as sage_partition
from .._convert.shapes import is_sequence, read_length, read_partition
from .._convert.types import Coefficient, PartitionLike, SymmetricFunction, VariableLike
from .._convert.variable import Variable, read_variable
from .._engine.ask import operator_images
from .._engine.questions.statistics import by_statistic
from .._engine.shapes.abacus import Parts
from .._runtime.bulk import bulk_dict
from .._runtime.exclusive import exclusive
from .._runtime.integers import brief
from .._runtime.memory import require
from .._runtime.progress import computation, tracked
from .._runtime.sage_names import QQ, Element, Partition, SymmetricFunctionAlgebra_generic

__all__ = ["ribbon_operator"]


def ribbon_operator(
    f: SymmetricFunction | PartitionLike,
    partition: PartitionLike,
    k: SupportsIndex,
    *,
    remove: bool = False,
    q: VariableLike = "q",
) -> dict[Partition, Coefficient]:
    r"""
    Apply a symmetric function to a partition in Fock space, by adding or removing `k`-ribbons.

    *Fock space* has the partitions as its basis. The function `h_r` acts by adding the horizontal strips
    of `r` ribbons, each with the factor `q^{2 \operatorname{spin}}`. These operators commute, so every
    symmetric function acts:

    .. MATH::

        f \cdot \mu = \sum_\lambda \Big\langle f, \sum_T q^{2 \operatorname{spin}(T)} x^T \Big\rangle \, \lambda,

    where `T` runs over the `k`-ribbon tableaux of shape `\lambda / \mu`. For a Schur function and
    `\mu = \emptyset`, the coefficients are a column of parabolic Kazhdan-Lusztig polynomials [LT2000]_.

    INPUT:

    - ``f`` -- a symmetric function, or a partition, which stands for its Schur function
    - ``partition`` -- the partition `\mu`, taken as it is, with its core
    - ``k`` -- the length of the ribbons
    - ``remove`` -- whether to remove strips in place of adding them
    - ``q`` -- a name or a value

    OUTPUT: a dictionary from partitions to their nonzero coefficients

    EXAMPLES::

        sage: from sage_ribbon import ribbon_operator
        sage: ribbon_operator([2], [], 2)
        {[2, 2]: q^2, [3, 1]: q, [4]: 1}
        sage: h = SymmetricFunctions(ZZ).h()
        sage: ribbon_operator(h[1] - 2, [2, 2], 2, remove=True)
        {[1, 1]: q, [2]: 1, [2, 2]: -2}
    """
    k, start, variable = read_length(k), read_partition(partition, "partition"), read_variable(q)
    factors, schur = _read_function(f, variable)
    by_size = defaultdict(list)
    for index in factors:
        by_size[sum(index)].append(index)
    rows = {
        shape: by_statistic(expansion, "spin_square")
        for indices in by_size.values()
        for shape, expansion in operator_images(start, k, indices, schur, bool(remove)).items()
    }
    require(1000 * len(rows), "making Sage's partitions")
    return _combined(sorted(rows.items(), reverse=True), factors, variable)


@exclusive
def _read_function(f: Any, variable: Variable) -> tuple[dict[Parts, Any], bool]:
    """Return the coefficients, or None for a partition's 1, and whether they are those of s rather than h."""
    if not (isinstance(f, Element) and isinstance(f.parent(), SymmetricFunctionAlgebra_generic)):
        if not is_sequence(f) or hasattr(f, "monomial_coefficients"):
            raise TypeError(f"f must be a symmetric function or a partition, not {brief(f)}")
        return {read_partition(f, "f"): None}, True
    functions = f.parent().realization_of()
    schur = f.parent() is not functions.homogeneous()
    terms = (functions.schur()(f) if schur else f).monomial_coefficients()
    return {tuple(map(int, index)): _for_sympy(c) if variable.ring is None else c for index, c in terms.items()}, schur


def _for_sympy(coefficient: Any) -> Any:
    if coefficient not in QQ:
        raise TypeError(f"with a SymPy value for q, the coefficients of f must be rational, not {brief(coefficient)}")
    return Fraction(*map(int, QQ(coefficient).as_integer_ratio()))


@computation("making Sage's objects")
@exclusive
def _combined(
    rows: list[tuple[Parts, dict[Parts, Parts]]], factors: dict[Parts, Any], variable: Variable
) -> dict[Partition, Any]:
    def value(terms: dict[Parts, Parts]) -> Any:
        if len(terms) == 1 and factors[index := next(iter(terms))] is None:
            return variable.polynomial(terms[index])
        try:
            total: Any = sum(factors[index] * variable.polynomial(row) for index, row in terms.items())
        except TypeError as error:
            raise TypeError(f"the coefficients of f and q={variable.value} lie in no common ring: {error}") from None
        return total if variable.ring is not None else total.expand()

    values = ((shape, value(terms)) for shape, terms in tracked(rows, len(rows)))
    return bulk_dict((sage_partition(shape), total) for shape, total in values if total)
