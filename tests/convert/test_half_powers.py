"""Results in one variable add, multiply and compare as that variable."""

import itertools
import operator
import pickle

import passagemath_combinat as sage
import pytest
from sage.rings.puiseux_series_ring import PuiseuxSeriesRing

import sage_ribbon as sr

ZZ, QQ = sage.ZZ, sage.QQ
RINGS = [ZZ["q"], QQ["q"], QQ["q,t"], ZZ["t,q"], QQ["t"]["q"], QQ["q"]["t"], QQ["q"].fraction_field()]
RINGS += [sage.LaurentPolynomialRing(ZZ, "q"), QQ["q,t"].fraction_field()]


def root(q="q"):
    return sr.StandardRibbonTableaux([1, 1], 2).spin_polynomial(q)


def test_squares_of_spin_polynomials_add_up():
    q = ZZ["q"].gen()
    total = sum(sr.StandardRibbonTableaux(la, 2).spin_polynomial() ** 2 for la in sr.RibbonShapes(2, 2))
    assert total == 2 * (1 + q) ** 2 == total and hash(total) == hash(2 * (1 + q) ** 2)


@pytest.mark.parametrize("ring", RINGS, ids=str)
def test_with_the_users_rings(ring):
    q = ring("q")
    for half in (root(), root(q), root(QQ["q"].gen())):
        assert half**2 == q == half**2 and half != q and half**2 - q == 0
        assert q * half == half**3 == half * q
        assert (q + half) * (half - q) == q - q**2
    if "t" in str(ring.gens()):
        t = ring("t")
        assert (t * root() + q) * (t * root() - q) == t**2 * q - q**2


@pytest.mark.parametrize("ring", RINGS[:3], ids=str)
def test_symmetric_functions(ring):
    half, m, q = sr.llt_polynomial([1, 1], 2, statistic="spin"), sage.SymmetricFunctions(ring).m(), ring("q")
    assert half**2 - sr.llt_polynomial([1] * 4, 2, statistic="spin") == q * (m[2] + m[1, 1])
    assert q * m[1] * half == half * m[1] * q == root() ** 3 * m[1] ** 2
    assert (half + q * m[1]).coefficient([1]) == root() + q


def test_two_variables_stay_two():
    q, t = ZZ["q,t"].gens()
    assert root() * ZZ["t"].gen() * root() == q * t
    assert root() ** 2 != ZZ["t"].gen()


def test_no_series_is_cut_off_in_silence():
    q = QQ["q"].gen()
    for operation, pair in itertools.product(
        [operator.add, operator.eq], itertools.permutations([root(), 1 / (1 - q)])
    ):
        with pytest.raises(ValueError, match="no finite sum"):
            operation(*pair)


def test_printing_and_pickles():
    f, stock = sr.StandardRibbonTableaux([3, 3], 2).spin_polynomial(), PuiseuxSeriesRing(ZZ, "q")
    expected = 2 * stock.gen() ** QQ("1/2") + stock.gen() ** QQ("3/2")
    assert (repr(f), repr(f.parent()), f, hash(f)) == (repr(expected), repr(stock), expected, hash(expected))
    assert pickle.loads(pickle.dumps(f)) ** 2 == ZZ["q"]([0, 4, 4, 1])
    assert sage.latex(f - 1) == "-1 + 2 q^{1/2} + q^{3/2}"


@pytest.mark.parametrize("ring", [ZZ["x"], QQ["x"], QQ["x"].fraction_field()], ids=str)
def test_the_root_of_a_square_has_a_positive_leading_coefficient(ring):
    x = ring.gen()
    assert [root(base**2) for base in (x - 1, 1 - x, -2 * x - 3)] == [x - 1, x - 1, 2 * x + 3]


def test_symmetric_functions_in_another_variable():
    half, t = sr.llt_polynomial([1, 1], 2, statistic="spin"), ZZ["t"].gen()
    assert (half + t * sage.SymmetricFunctions(t.parent()).m()[1]).coefficient([1]) == root() + t
