"""The canonical basis, against Sage, a slow twin and two theorems."""

from collections import Counter, defaultdict
from functools import cache
from itertools import combinations

import passagemath_combinat as sage
import pytest
from sage.algebras.quantum_groups.fock_space import FockSpace

from sage_ribbon import ResourceLimitError, canonical_basis, decomposition_numbers, options, ribbon_operator

q = sage.ZZ["q"].gen()


@cache
def by_vertical_strips(mu, k):
    """The slow twin never uses the crystal. It keeps the coefficient of each pair of a partition and a power of q."""
    if not mu:
        return {((), 0): 1}
    longest, vector = mu.count(mu[0]), Counter()
    wanted = Counter((mu[0] - 1 - row) % k for row in range(longest))
    lower = tuple(part - (row < longest) for row, part in enumerate(mu))
    for (la, degree), c in by_vertical_strips(tuple(filter(None, lower)), k).items():
        parts = [*la, *[0] * longest]
        residues = [(part - row) % k for row, part in enumerate(parts)]
        for rows in combinations(range(len(parts)), longest):
            new = [part + (row in rows) for row, part in enumerate(parts)]
            if new == sorted(new, reverse=True) and Counter(residues[row] for row in rows) == wanted:
                passed = [(residues[up] - residues[row]) % k for row in rows for up in range(row) if up not in rows]
                vector[tuple(filter(None, new)), degree + passed.count(0) - passed.count(1)] += c
    while faults := [(la, degree) for (la, degree), c in vector.items() if c and degree <= 0 and la != mu]:
        la, degree = max(faults)
        factor = vector[la, degree]
        for (nu, power), c in by_vertical_strips(la, k).items():
            for shift in {degree, -degree}:
                vector[nu, power + shift] -= factor * c
    return {key: c for key, c in vector.items() if c}


@pytest.mark.parametrize(("n", "k"), [(0, 2), (9, 2), (12, 2), (12, 3), (12, 4), (11, 5)])
def test_every_column_agrees_with_the_twin(n, k):
    matrix = list(decomposition_numbers(n, k, q=None))
    assert [list(mu) for mu, _ in matrix] == sage.Partitions(n).list()
    for mu, column in matrix:
        assert {(la, d): c for la, row in column.items() for d, c in enumerate(row) if c} == by_vertical_strips(mu, k)
        assert canonical_basis(mu, k, q=None) == column


@pytest.mark.parametrize(("n", "k"), [(12, 2), (10, 3), (9, 4)])
def test_regular_columns_agree_with_sage(n, k):
    space, matrix = FockSpace(k), list(decomposition_numbers(n, k, regular=True))
    assert [mu for mu, _ in matrix] == sorted(sage.Partitions(n, regular=k), reverse=True)
    for mu, column in matrix:
        assert column == {sage.Partition(list(la)): c.numerator() for la, c in space.natural()(space.G()[mu])}


@pytest.mark.parametrize(("size", "k"), [(8, 2), (5, 3), (4, 4)])
def test_the_identity_of_leclerc_and_thibon(size, k):
    matrix = list(decomposition_numbers(size * k, k, core=[]))
    for alpha in sage.Partitions(size):
        row = {la.conjugate(): c for la, c in ribbon_operator(alpha, [], k, q=-q).items()}
        products = {mu: sum(row[la] * c for la, c in column.items() if la in row) for mu, column in matrix}
        assert {mu: c for mu, c in products.items() if c} == {sage.Partition([k * a for a in alpha]).conjugate(): 1}


@pytest.mark.parametrize(("n", "k"), [(10, 2), (9, 3)])
def test_an_empty_runner_changes_nothing(n, k):
    def widened(la):
        beads = [part + n - 1 - row for row, part in enumerate(la + (0,) * (n - len(la)))]
        return tuple(filter(None, (bead + bead // k - (n - 1 - row) for row, bead in enumerate(beads))))

    for mu, column in decomposition_numbers(n, k, q=None):
        wide = {la: row for la, row in canonical_basis(widened(mu), k + 1, q=None).items() if len(la) <= n}
        assert wide == {widened(la): row for la, row in column.items()}


def test_values_of_hecke():
    assert canonical_basis([3, 2, 1], 3) == {
        sage.Partition(la): c for la, c in (([3, 2, 1], 1), ([3, 1, 1, 1], q), ([2, 2, 2], q), ([2, 1, 1, 1, 1], q**2))
    }
    assert sorted(canonical_basis([3, 3], 2, q=1)) == [[2, 2, 1, 1], [2, 2, 2], [3, 1, 1, 1], [3, 3]]
    assert canonical_basis([5], 2, q=0) == {sage.Partition([5]): 1}


def test_blocks():
    blocks = defaultdict(list)
    for mu, column in decomposition_numbers(10, 3):
        blocks[mu.core(3)].append((mu, column))
    assert all(list(decomposition_numbers(10, 3, core=core)) == block for core, block in blocks.items())
    assert not list(decomposition_numbers(10, 3, core=[2])) + list(decomposition_numbers(1, 3, core=[3, 1]))


def test_few_ribbons_are_quick():
    """With one ribbon, a column is its partition and q times the next of the block."""
    k, staircase = 10**4, tuple(range(200, 0, -1))
    assert canonical_basis([k], k, q=None) == {(k,): (1,), (k - 1, 1): (0, 1)}
    assert canonical_basis((202, *staircase[1:]), 2, q=None) == {
        (202, *staircase[1:]): (1,),
        (*staircase, 1, 1): (0, 1),
    }
    assert canonical_basis([10**30, 5], 10**40, q=None) == {(10**30, 5): (1,)}
    assert len(list(decomposition_numbers(300, 300, core=[]))) == 300


def test_bad_input_and_the_limit():
    for call, message in (
        (lambda: canonical_basis([2], 1), "k must be at least 2"),
        (lambda: decomposition_numbers(2, 1), "k must be at least 2"),
        (lambda: decomposition_numbers(4, 2, core=[2]), "core"),
        (lambda: decomposition_numbers(-1, 2), "n must"),
    ):
        with pytest.raises(ValueError, match=message):
            call()
    options.memory_limit = 20 << 20
    with pytest.raises(ResourceLimitError):
        canonical_basis([30, 20, 10, 6], 2)
