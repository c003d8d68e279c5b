"""Symmetric functions on Fock space."""

from collections import Counter

import passagemath_combinat as sage
import pytest
import symfn
import sympy
from examples import counts, partitions
from hypothesis import given, settings
from hypothesis import strategies as st

from sage_ribbon import addable_ribbon_strips, llt_polynomial, removable_ribbon_strips, ribbon_operator

q = sage.QQ["q"].gen()
Sym = sage.SymmetricFunctions(q.parent())
s, h = Sym.s(), Sym.h()


@given(partitions(5, 6), st.integers(0, 4), st.integers(1, 4))
def test_h_adds_and_removes_the_papers_strips(start, size, k):
    for remove, strips in ((False, addable_ribbon_strips), (True, removable_ribbon_strips)):
        expected = {shape: q ** (2 * spin) for shape, spin in strips(start, size, k)}
        assert (
            ribbon_operator(h[size], start, k, remove=remove)
            == ribbon_operator([size], start, k, remove=remove)
            == expected
        )


@pytest.mark.parametrize(("index", "k"), [((2,), 2), ((3, 2, 1), 2), ((2, 2, 1), 3), ((1, 1, 1), 4), ((4, 2, 1, 1), 2)])
def test_kazhdan_lusztig_columns(index, k):
    """symfn's variable is -q."""
    expected = {shape: {e: c * (-1) ** e for e, _, c in row} for shape, row in symfn.llt_kl_column(index, k)}
    assert {tuple(shape): counts(value) for shape, value in ribbon_operator(index, [], k).items()} == expected


@settings(max_examples=40)
@given(partitions(6, 6), partitions(2, 2), partitions(2, 2), st.integers(1, 3), st.booleans())
def test_a_product_is_the_composition(start, first, second, k, remove):
    f, g, composed = s(first) - q * Sym.p()[2] / 2, Sym.e()(second) + 1, Counter()
    for middle, factor in ribbon_operator(g, start, k, remove=remove).items():
        composed.update(
            {shape: factor * value for shape, value in ribbon_operator(f, middle, k, remove=remove).items()}
        )
    assert ribbon_operator(f * g, start, k, remove=remove) == {
        shape: value for shape, value in composed.items() if value
    }


def test_values_are_scalar_products():
    f = s[2, 1] - 3 * s[1, 1, 1]
    found = ribbon_operator(f, [3, 1], 2)
    for outer in sage.Partitions(10, inner=[3, 1]):
        assert found.get(outer, 0) == f.scalar(llt_polynomial([outer, [3, 1]], 2, statistic="spin_square", q=q))
    assert all(found.values())


def test_long_strips_and_other_values_of_q():
    assert len(ribbon_operator([40], [], 3)) == sage.binomial(42, 2)
    x = sympy.Symbol("x")
    assert ribbon_operator(2 * h[1], [], 2, q=x) == {sage.Partition([2]): 2, sage.Partition([1, 1]): 2 * x}
    assert ribbon_operator([1], [], 2, q=0) == {sage.Partition([2]): 1}
    assert ribbon_operator(s.zero(), [], 2) == {}
    with pytest.raises(TypeError, match="symmetric function or a partition"):
        ribbon_operator(3, [], 2)
    with pytest.raises(TypeError, match="must be rational"):
        ribbon_operator(q * h[1], [], 2, q=x)


@pytest.mark.parametrize("remove", [False, True])
@pytest.mark.parametrize("k", [1, 2, 3])
def test_every_basis_acts_as_its_sum_of_h(k, remove):
    functions = sage.SymmetricFunctions(sage.QQ)
    e, p, s, h = functions.e(), functions.p(), functions.s(), functions.h()
    start = [9, 9, 7, 6, 6, 3, 1, 1] if remove else [2, 1, 1]
    for f in (e[4, 2] - 3 * e[1], p[6] + 2 * p[5] + 1, p[2, 2], s[2, 2, 1, 1] - s[4, 2], *[p[5, 5]] * (k < 3)):
        assert ribbon_operator(f, start, k, remove=remove) == ribbon_operator(h(f), start, k, remove=remove)


def test_a_tall_function_on_a_long_row():
    e = sage.SymmetricFunctions(sage.ZZ).e()
    assert len(ribbon_operator(e[2], [10**6], 2)) == len(ribbon_operator(e[2], [100], 2))
