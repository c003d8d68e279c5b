"""From the terms in one basis to those in another, exactly."""

from collections import Counter
from collections.abc import Iterable
from itertools import combinations, pairwise
from math import comb, factorial, prod

from ..._runtime.memory import require
from ..._runtime.progress import portion, report, tracked
from ..shapes.abacus import Parts, conjugate
from ..shapes.cores import count_partitions_over
from ..shared.answers import Terms
from ..shared.budget import Budget
from ..shared.moduli import LANES, primes_past
from ..shared.residues import field_of, integer_rows, residues_of
from .indices import change_of_basis, hook_plan
from .jacobi_trudi import homogeneous_values, schur_values
from .packed import packed, size_for, unpacked


def schur_from_monomials(terms: Terms, indices: list[Parts], dominant: Parts) -> Terms:
    """The Schur coefficients are not negative, so none passes the monomial one of its index."""
    plan, size = hook_plan(indices, dominant, Budget()), size_for(max(map(max, terms.values()), default=0))
    values = schur_values(plan, [packed(terms.get(weight, ()), size) for weight in plan.weights])
    return {index: unpacked(value, size) for index, value in zip(indices, values) if value}


def from_schur(terms: Terms, basis: str) -> Terms:
    """Return the terms in "h" or "e", or the scalar products with the power sums for "p"."""
    if not any(terms):
        return terms
    if basis == "p":
        return _power_sums(terms)
    require_room_for_products(terms, basis)
    targets, budget = list(map(conjugate, terms) if basis == "e" else terms), Budget()
    size, length = sum(targets[0]), max(map(len, targets))
    # The terms of one determinant have distinct permutations, and distinct compositions as their lists of hooks.
    digit = size_for(sum(map(max, terms.values())) * min(factorial(length), 1 << size - 1))
    with portion(0, 0.3):
        plan = hook_plan(targets, (size,), budget)
    width = max(map(len, terms.values()))
    require(2 * plan.most_pairs * (40 + digit * width) + 40 * len(plan.weights) * width, "this change of basis")
    with portion(0.3, 1):
        values = homogeneous_values(plan, [packed(row, digit) for row in terms.values()])
    return {index: unpacked(value, digit) for index, value in sorted(zip(plan.weights, values), reverse=True) if value}


def _power_sums(schur: Terms) -> Terms:
    with portion(0, 0.5):
        terms = from_schur(schur, "h")
    indices, budget, width = list(terms), Budget(), max(map(len, terms.values()))
    size = sum(indices[0])
    change = change_of_basis("h", "p", size, indices[0][0], size, width, budget)
    # No character passes its degree, which is at most n!, and at most the number of words in the rows' letters.
    primes = primes_past(sum(map(max, schur.values())) * min(factorial(size), max(map(len, schur)) ** size))
    values = []
    for done, prime in enumerate(primes, len(primes)):
        residues = residues_of(field_of(prime), list(terms.values()), -(-width // LANES), budget)
        with portion(done / 2 / len(primes), (done + 1) / 2 / len(primes)):
            values.append(change.of_terms(indices, residues, budget))
    return {index: row for index, row in zip(change.indices, integer_rows(values, 0, budget)) if row}


def centralizer_size(index: Parts) -> int:
    """Return z[index], by which the scalar product with p[index] is divided to give the coefficient."""
    return prod([part**count * factorial(count) for part, count in Counter(index).items()])


def require_room_for_products(indices: Iterable[Parts], basis: str) -> None:
    """A run of equal rows gives a Jacobi-Trudi determinant a different term for each partition of its length."""
    if basis == "e":
        run = max(part - below for index in indices for part, below in pairwise((*index, 0)))
    else:
        run = max(max(Counter(index).values()) for index in indices)
    require(400 * count_partitions_over(min(run, 400), 1), "this change of basis, with its many terms,")


def require_room_for_compositions(size: int, fewest: int, letters: int, width: int) -> None:
    """They have from `fewest` to `letters` parts."""
    count = sum(comb(size - 1, cuts) for cuts in range(fewest - 1, min(letters, size, fewest + 63)))
    require(count * (300 + 16 * width), "this expansion in fundamental functions, with its many terms,")


def fundamental_from_monomials(terms: Terms, letters: int) -> Terms:
    """Invert the sum over the subsets of a descent set, one place at a time. No number on the way is negative."""
    if not any(terms):
        return terms
    size, digit = sum(next(iter(terms))), size_for(max(map(max, terms.values())))
    fewest = min(map(len, terms))
    require_room_for_compositions(size, fewest, letters, max(map(len, terms.values())))
    monomials, compositions, values = {index: packed(row, digit) for index, row in terms.items()}, {}, {}
    for count in range(fewest - 1, min(letters, size)):
        for cuts in combinations(range(1, size), count):
            parts = tuple([end - start for start, end in pairwise((0, *cuts, size))])
            # A set that is zero has only subsets that are zero, since they dominate it.
            if value := monomials.get(tuple(sorted(parts, reverse=True))):
                descents = sum([1 << cut for cut in cuts])
                compositions[parts], values[descents] = descents, value
    for cut in range(1, size if values.keys() - {0} else 0):
        report(cut / size / 2)
        for descents in values:
            if descents >> cut & 1:
                values[descents] -= values.get(descents ^ 1 << cut, 0)
    with portion(0.5, 1):
        ordered = tracked(sorted(compositions.items(), reverse=True), len(compositions))
        return {parts: unpacked(values[descents], digit) for parts, descents in ordered if values[descents]}
