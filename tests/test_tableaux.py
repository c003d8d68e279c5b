"""Sets of tableaux, against the definition and against Sage's module."""

import doctest
import itertools
import pickle
import re
from collections import Counter

import oracle
import passagemath_combinat  # noqa: F401
import pytest
import sage.combinat.ribbon_tableau as stock
from examples import PAPER_SHAPE, counts, problems, shapes
from hypothesis import given, settings
from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.combinat.partition import Partition
from sage.combinat.skew_partition import SkewPartition
from sage.combinat.skew_tableau import SemistandardSkewTableaux
from sage.misc.randstate import set_random_seed
from sage.misc.sage_unittest import TestSuite as SageTestSuite
from sage.rings.integer import Integer

import sage_ribbon
from sage_ribbon import RibbonTableau, RibbonTableaux, RibbonTilings, StandardRibbonTableaux


@given(problems())
def test_everything_matches_the_definition(problem):
    outer, inner, weight, k = problem
    R, expected = RibbonTableaux([outer, inner], weight, k), oracle.tableaux(*problem)
    listed = R.list()
    assert sorted((repr(T), 2 * T.spin()) for T in listed) == sorted((repr(rows), spin) for rows, spin in expected)
    assert R.cardinality() == len(expected)
    assert R.is_empty() == (not expected)
    top = max(map(oracle.double_spin, oracle.tilings(outer, inner, k)), default=0)
    for algorithm in ("kernel", "strips"):
        assert counts(R.spin_polynomial_square(algorithm=algorithm)) == Counter(spin for _, spin in expected)
        assert counts(R.cospin_polynomial(algorithm=algorithm)) == Counter((top - spin) // 2 for _, spin in expected)
    assert all(2 * (T.spin() + T.cospin()) == top for T in listed[:20])


@settings(max_examples=100)
@given(problems(most=5, longest=3))
def test_order_is_sages(problem):
    outer, inner, weight, k = problem
    if sum(weight):
        assert (
            RibbonTableaux([outer, inner], weight, k).list() == stock.RibbonTableaux([outer, inner], weight, k).list()
        )


@given(problems(most=12))
def test_kernel_matches_the_papers_generator(problem):
    outer, inner, weight, k = problem
    R = RibbonTableaux([outer, inner], weight, k)
    assert R.spin_polynomial_square() == R.spin_polynomial_square(algorithm="strips")
    assert R.cardinality() == R.spin_polynomial_square(1)


@given(problems(most=8))
def test_rank_and_unrank_follow_the_listing(problem):
    outer, inner, weight, k = problem
    R = RibbonTableaux([outer, inner], weight, k)
    stride = R.cardinality() // 12 + 1
    for place, T in itertools.islice(enumerate(R), 0, None, stride):
        assert (R.unrank(place), R.rank(T), R[place - R.cardinality()]) == (T, place, T)
    assert sum(1 for _ in R) == R.cardinality()


@given(problems())
def test_one_cell_ribbons_give_kostka_numbers(problem):
    outer, inner, weight, k = problem
    if k == 1 and sum(weight):
        expected = SemistandardSkewTableaux([outer, inner], [size for size in weight if size]).cardinality()
        assert RibbonTableaux([outer, inner], weight, 1).cardinality() == expected


@settings(max_examples=60)
@given(shapes(most=4))
def test_max_entry_is_the_union_over_weights(shape):
    outer, inner, k, ribbons = shape
    for letters in range(4):
        R = RibbonTableaux([outer, inner], k=k, max_entry=letters)
        weights = [w for w in itertools.product(range(ribbons + 1), repeat=letters) if sum(w) == ribbons]
        expected = [found for weight in weights for found in oracle.tableaux(outer, inner, weight, k)]
        assert sorted(map(repr, R)) == sorted(repr(rows) for rows, _ in expected)
        assert (R.cardinality(), R.is_empty()) == (len(expected), not expected)
        for algorithm in ("kernel", "strips"):
            assert counts(R.spin_polynomial_square(algorithm=algorithm)) == Counter(spin for _, spin in expected)
        assert all((R[place], R.rank(T)) == (T, place) for place, T in enumerate(R))


def test_sages_own_examples():
    from sage.repl.preparse import preparse

    checked = 0
    classes = (stock.RibbonTableau, stock.RibbonTableaux, stock.RibbonTableaux_shape_weight_length)
    for member in [*classes, *(getattr(m, "__func__", m) for cls in classes for m in vars(cls).values())]:
        text = member.__doc__ if callable(member) and getattr(member, "__module__", "") == stock.__name__ else None
        if not text or "sage: " not in text:
            continue
        names = {"Integer": Integer, "SkewPartition": SkewPartition, "TestSuite": SageTestSuite}
        names |= {"RibbonTableau": RibbonTableau, "RibbonTableaux": RibbonTableaux}
        source = re.sub(r"sage: (.*)", lambda match: ">>> " + preparse(match[1]), text)
        test = doctest.DocTestParser().get_doctest(source, names, member.__name__, None, 0)
        failed, attempted = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(test)
        assert not failed
        checked += attempted
    assert checked > 50


@pytest.mark.parametrize(
    "parent",
    [
        RibbonTableaux(),
        RibbonTableaux(PAPER_SHAPE, [2, 2, 2, 1], 3),
        RibbonTableaux([], [], 3),
        RibbonTableaux([1] * 4, [2], 2),
        RibbonTableaux([4, 4], k=2, max_entry=3),
        StandardRibbonTableaux([9] * 9, 3),
        RibbonTilings(PAPER_SHAPE, 3),
        RibbonTilings([[3, 2, 1], []], 2),
    ],
    ids=repr,
)
def test_sage_test_suite(parent):
    SageTestSuite(parent).run(raise_on_failure=True, max_runs=100)
    assert pickle.loads(pickle.dumps(parent)) is parent


def test_results_are_sage_objects():
    R = RibbonTableaux([4, 1], [0, 1], length=2)
    assert R in FiniteEnumeratedSets()
    assert isinstance(R, RibbonTableaux)
    assert R is RibbonTableaux(SkewPartition([[4, 1], [2, 1]]), (0, 1), 2)
    assert isinstance(R.shape(), SkewPartition) and isinstance(R.shape().outer(), Partition)
    assert all(type(n) is Integer for n in (R.cardinality(), R.length(), R.weight()[0], R.rank(R[0]), R[0][0][2]))
    assert StandardRibbonTableaux([4, 4], 2) is RibbonTableaux([4, 4], [1] * 4, 2)


def test_listing_leaves_the_methods_as_they_are():
    R = RibbonTableaux([4, 4], [2, 2], 2)
    assert len(R.list()) == len(R.tuple()) == R.cardinality(algorithm="strips")


def test_large_sets_are_reached_by_place():
    R = StandardRibbonTableaux([9] * 9, 3)
    assert R.first() == R[0]
    assert R[10**16 : 10**16 + 2] == [R.unrank(10**16), R.next(R.unrank(10**16))]
    assert R.next(R.last()) is None
    for bad in (-1, R.cardinality()):
        with pytest.raises(ValueError, match="out of range"):
            R.unrank(bad)
    with pytest.raises(IndexError):
        R[-R.cardinality() - 1]
    S = RibbonTableaux([12] * 12, [2] * 24, 3)
    assert S.cardinality() > 2**64
    assert S.rank(S[S.cardinality() // 3]) == S.cardinality() // 3


@pytest.mark.parametrize("parent", [RibbonTableaux(PAPER_SHAPE, [2, 2, 2, 1], 3), RibbonTilings([6] * 4, 2)], ids=repr)
def test_sampling_is_uniform_and_seeded(parent):
    size = int(parent.cardinality())
    set_random_seed(5)
    sample = [parent.random_element() for _ in range(20 * size)]
    set_random_seed(5)
    assert [parent.random_element() for _ in range(10)] == sample[:10]
    seen = Counter(sample)
    chi_squared = sum((seen[element] - 20) ** 2 / 20 for element in parent)
    assert abs(chi_squared - size) < 4 * (2 * size) ** 0.5


def test_membership_is_decided_from_the_rows():
    R = RibbonTableaux([2, 2], [1, 1], 2)
    assert stock.RibbonTableau([[1, 0], [2, 0]]) in R
    assert ((0, 0), (1, 2)) in R
    others = [None, 5, "ab", [[]], [[0, 0], [1, 1]], [[0, 0], [1, 3]], [[1, 2], [3, 4]], [[1.0, 0], [2, 0]], [], {1: 2}]
    assert not any(other in R for other in others)
    assert [[0, 0], [1, 3]] in RibbonTableaux()
    assert [[0, 1], [2, 0]] not in RibbonTableaux()


def test_every_public_name_loads():
    assert all(getattr(sage_ribbon, name) is not None for name in sage_ribbon.__all__)
    with pytest.raises(AttributeError):
        sage_ribbon.no_such_name  # noqa: B018
