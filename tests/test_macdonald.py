"""Macdonald polynomials, nabla and Delta, against symfn and against sums of LLT polynomials."""

import json

import passagemath_combinat as sage
import pytest
import symfn
import sympy
from examples import python

from sage_ribbon import (
    ResourceLimitError,
    delta_e,
    llt_polynomial,
    llt_tuple_polynomial,
    modified_macdonald,
    nabla,
    options,
)
from sage_ribbon._cli.main import main
from sage_ribbon._engine.arithmetic import exact

RING = sage.ZZ["q", "t"]
q, t = RING.gens()
s = sage.SymmetricFunctions(RING).s()


def from_symfn(terms):
    return s.sum(s(list(index)) * RING({(i, j): int(c) for i, j, c in row}) for index, row in terms)


def partitions(*sizes):
    return [list(map(int, mu)) for size in sizes for mu in sage.Partitions(size)]


def test_macdonald_agrees_with_symfn(instruction_set):
    for mu in [*partitions(1, 2, 3, 4, 5, 6), [4, 3, 2], [7, 1, 1]]:
        assert modified_macdonald(mu) == from_symfn(symfn.macdonald_ht(mu))
    assert modified_macdonald([]) == nabla([]) == delta_e(0, 0) == delta_e(0, 0, prime=True) == s.one()


def test_nabla_and_delta_agree_with_symfn():
    for la in [*partitions(1, 2, 3, 4, 5), [3, 3, 1, 1]]:
        assert nabla(la) == from_symfn(symfn.nabla([(la, [(0, 0, 1)])]))
    for n in range(1, 7):
        primed = [from_symfn(symfn.delta_prime_e(k, n)) for k in range(n)] + [0, 0]
        for k in range(n + 2):
            assert delta_e(k, n, prime=True) == primed[k]
            assert delta_e(k, n) == primed[k] + primed[k - 1]


def ribbon(cells, descents):
    """A column of the diagram as a skew shape: a descent starts a new row."""
    rows, column = [[0, 0]], 0
    for cell in range(cells):
        if cell in descents:
            rows.insert(0, [0, (column := column - 1)])
        rows[0][0] = column = column + 1
    return [[end for end, _ in rows], [start for _, start in rows]]


@pytest.mark.parametrize("mu", partitions(3, 4, 5))
def test_the_formula_of_haglund_haiman_and_loehr(mu):
    heights, total = sage.Partition(mu).conjugate(), 0
    cells = [(i, j) for i, part in enumerate(mu) for j in range(part) if i]
    for descents in sage.Subsets(cells):
        shapes = [ribbon(height, {height - i for i, c in descents if c == j}) for j, height in enumerate(heights)]
        offsets = [-outer[0] for outer, _ in shapes]
        arms, major = sum(mu[i] - j - 1 for i, j in descents), sum(heights[j] - i for i, j in descents)
        function = llt_tuple_polynomial(shapes, offsets=offsets, basis=s, q=q)
        total += function.map_coefficients(lambda c, arms=arms, major=major: c * t**major // q**arms)
    assert modified_macdonald(mu) == total


def test_sizes_past_one_prime_and_one_word():
    """At q = t = 1 these count words and parking functions, and conjugation swaps q and t."""
    assert list(modified_macdonald([12, 1, 1], q=1, t=1, basis="h")) == [([1] * 14, 1)]
    assert nabla([1] * 6, 9, q=1, t=1, basis="m").coefficient([1] * 6) == 55**5
    assert modified_macdonald([5, 5, 3]) == modified_macdonald([3, 3, 3, 2, 2], q=t, t=q)
    big = 10**30 * q**3 - t
    assert nabla(big * s[2, 1] - 7 * s[3] + s[1]) == big * nabla([2, 1]) - 7 * nabla([3]) + s[1]


def test_eigenvectors_and_powers():
    for mu, eigenvalue in (([3, 1], q**3 * t), ([2, 2, 1], q**2 * t**4)):
        assert nabla(modified_macdonald(mu), 2) == eigenvalue**2 * modified_macdonald(mu)
    assert nabla(s[3, 1] - s[2, 2], 0) == s[3, 1] - s[2, 2]
    for ring in (sage.QQ["q", "t"].fraction_field(), sage.LaurentPolynomialRing(sage.ZZ, "q,t")):
        schur = sage.SymmetricFunctions(ring).s()
        for f in (schur[3, 1], schur[2, 2] * ring("q") + schur[4] - schur[1]):
            assert nabla(nabla(f, -2), 2) == f
    with pytest.raises(ValueError, match="1/q"):
        nabla([2], -1)


@pytest.mark.parametrize("basis", ["m", "e", "h", "p", "fundamental"])
def test_bases(basis):
    symmetric = sage.SymmetricFunctions(sage.QQ["q", "t"])
    own = sage.QuasiSymmetricFunctions(symmetric.base_ring()).F() if basis[1:] else getattr(symmetric, basis)()
    f = q * s[2, 2] - s[3, 1] + s[4]
    expected = own(symmetric.s()(nabla(f)))
    assert nabla(f, basis=own) == expected
    assert dict(nabla(f, basis=basis)) == dict(expected)


def test_rings():
    f = llt_polynomial([3, 3], 2, basis="schur")
    assert nabla(f) == q * nabla([2, 1]) + nabla([3]) and nabla(f).parent() is s
    assert nabla(llt_polynomial([3, 3], 2, basis="fundamental")) == nabla(f)
    assert nabla(-sage.SymmetricFunctions(sage.QQ).p()[2] / 2) * 2 == s[2] + (q + t + q * t) * s[1, 1]
    ring = sage.QQ["z", "q", "t"]
    z, own = ring.gen(), sage.SymmetricFunctions(ring).s()
    assert nabla(z * own[2] + own[1, 1]) == z * own(nabla([2])) + own(nabla([1, 1]))
    halves = llt_polynomial([3, 3], 2, statistic="spin", basis="schur")
    assert str(nabla(halves).coefficient([1, 1, 1])).count("q^(") > 2
    assert nabla(s.zero()) == 0 == delta_e(5, 3)
    with pytest.raises(ValueError, match="t='t' is not a variable"):
        modified_macdonald([2], basis=sage.SymmetricFunctions(sage.ZZ["q"]).s())
    with pytest.raises(ValueError, match="q='q' is not a variable"):
        modified_macdonald([2], basis=sage.SymmetricFunctions(sage.ZZ["t"]).s())
    with pytest.raises(TypeError, match="t must be"):
        modified_macdonald([2], t=[1])


def test_values():
    x, general = sage.QQ["q"].fraction_field().gen(), modified_macdonald([3, 2])
    for a, b in ((0, 0), (1, 1), (-1, sage.QQ((1, 2))), (x, 1 / x), (x, x), (t, q), (q + 1, 0)):
        assert dict(modified_macdonald([3, 2], q=a, t=b)) == {la: v for la, c in general if (v := c(a, b))}
    assert modified_macdonald([2], t=1 / x).base_ring() is x.parent()
    assert modified_macdonald([2, 2], q=0) == llt_polynomial([4, 4], 2, basis="schur", q="t")
    a, f = sympy.Symbol("a"), sympy.Function("s")
    assert modified_macdonald([2, 1], q=a, t=2) == f(3) + (a + 2) * f(2, 1) + 2 * a * f(1, 1, 1)


def test_a_point_with_a_vanishing_divisor_is_skipped(monkeypatch):
    monkeypatch.setattr(exact, "_FIRST_T", 1)
    assert modified_macdonald([3, 2, 1]) == from_symfn(symfn.macdonald_ht([3, 2, 1]))
    assert nabla([1] * 5) == from_symfn(symfn.nabla_e(5))


def test_hopeless_sizes_are_refused():
    options.memory_limit = 1 << 30
    for call in (
        lambda: modified_macdonald([10] * 10),
        lambda: modified_macdonald([10**9]),
        lambda: nabla([1] * 40),
        lambda: nabla([2, 1], 10**9),
        lambda: delta_e(3, 10**9),
    ):
        with pytest.raises(ResourceLimitError):
            call()


@pytest.mark.parametrize("basis", ["schur", "powersum", "fundamental"])
def test_the_commands_print_as_sage_does(basis, capsys):
    for words, f in (
        ("macdonald 3,2", modified_macdonald([3, 2], basis=basis)),
        ("nabla 3,1", nabla([3, 1], basis=basis)),
    ):
        for flag, expected in (([], str(f)), (["--latex"], str(sage.latex(f)))):
            assert main([*words.split(), "--basis", basis, *flag]) == 0
            assert capsys.readouterr().out.replace(" ", "").strip() == expected.replace(" ", "")


def test_the_commands_need_no_sage(capsys):
    assert main(["nabla", "--e", "2", "--json"]) == 0
    terms = json.loads(capsys.readouterr().out)["terms"]
    assert terms[1] == {"partition": [1, 1], "coefficients": [[1, 0, 1], [0, 1, 1]]}
    assert main(["nabla", "2", "--e", "2"]) == main(["macdonald"]) == main(["macdonald", "1,2"]) == 2
    code = """
        import sys
        sys.argv = ["sage-ribbon", "macdonald", "2"]
        from sage_ribbon._cli.main import main
        main()
        print("sage" in sys.modules)
    """
    assert python(code).split()[-1] == "False"
