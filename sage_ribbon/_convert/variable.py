"""The value that users give for `q`, and polynomials at that value."""

import sys
from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from operator import methodcaller
from typing import Any

from .._engine.bases.taylor_shift import shifted
from .._runtime.exclusive import exclusive
from .._runtime.integers import brief
from .._runtime.sage_names import (
    QQ,
    ZZ,
    FractionField_generic,
    LaurentPolynomial,
    MPolynomial,
    Polynomial,
    PolynomialRing,
    RingElement,
    py_scalar_to_element,
)
from .half_powers import half_powers
from .results import half, integer
from .rings import variables_of


class _LeftOut(str):
    """The default name, which can be told from the same name given by the user."""


DEFAULT_Q: Any = _LeftOut("q")


class Variable:
    """
    A value for `q`. `ring` is None for a SymPy expression.

    `polynomial` evaluates coefficients from degree 0, the last of which is not zero.
    """

    polynomial: Callable[[Sequence[int]], Any]

    def __init__(self, value: Any, ring: Any) -> None:
        self.value, self.ring = value, ring
        self.is_generator = isinstance(value, Polynomial) and value == ring.gen()
        is_whole = isinstance(ring, FractionField_generic) and value.denominator().is_one()
        # The same value in the ring below a fraction field, where no gcd is taken.
        self.numerator = Variable(value.numerator(), ring.ring()) if is_whole else self
        self.keeps_nonzero = self.is_generator and ring.base_ring() is ZZ and not ring.is_sparse()
        if self.keeps_nonzero:
            self.polynomial = self._over_integers
        elif step := self._step_from_generator():
            generator = Variable(value - step, ring)
            self.keeps_nonzero = generator.keeps_nonzero
            self.polynomial = lambda row: generator.polynomial(shifted(tuple(row), step) if row else row)
        else:
            self.polynomial = self._evaluated

    def _step_from_generator(self) -> int:
        """Return `b` if the value is a generator plus a small integer `b`, and else 0."""
        if isinstance(self.value, (Polynomial, MPolynomial)) and self.ring.is_exact():
            constant = self.value.constant_coefficient()
            if (
                constant
                and self.value - constant in self.ring.gens()
                and constant in ZZ
                and abs(ZZ(constant)) < 1 << 62
            ):
                return int(ZZ(constant))
        return 0

    def _over_integers(self, coefficients: Sequence[int]) -> Any:
        return self.ring.element_class(self.ring, list(map(integer, coefficients)), check=False)

    @exclusive
    def _evaluated(self, coefficients: Sequence[int]) -> Any:
        if self.is_generator:
            return self.ring(list(map(integer, coefficients)))
        if self.ring is None:
            return _sympy_sum(self.value, 1, coefficients)
        if self.numerator is not self:
            return self.ring(self.numerator.polynomial(coefficients))
        if isinstance(self.value, MPolynomial) and self.value in self.ring.gens():
            (unit,), base = self.value.exponents(), self.ring.base_ring()
            return self.ring({unit.emul(degree): base(c) for degree, c in enumerate(coefficients) if c})
        return self.ring(_named("q").polynomial(coefficients)(self.value))

    def of_square_root(self, coefficients: Sequence[int]) -> Any:
        return self.root().polynomial(coefficients)

    @exclusive
    def root(self) -> "Variable":
        """Return the square root of `q`. That of a generator lies in a ring of Puiseux series."""
        if self.ring is None:
            root = Variable(None, None)
            root.polynomial = partial(_sympy_sum, self.value, 2)
            return root
        plain = self.numerator
        if isinstance(plain.value, (Polynomial, MPolynomial, LaurentPolynomial)):
            for name, generator in variables_of(plain.ring).items():
                if generator == plain.value:
                    root = Variable(None, half_powers(generator.parent().base_ring(), name))
                    root.polynomial = partial(_puiseux_sum, root.ring)
                    return root
        value = self._square_root()
        return Variable(value, value.parent())

    def _square_root(self) -> Any:
        if self.value in (0, 1):
            return self.value
        # In positive characteristic neither root is the natural one.
        if self.ring.base_ring().characteristic() == 0:
            for attempt in (methodcaller("sqrt"), methodcaller("nth_root", 2), methodcaller("__pow__", half(1))):
                try:
                    return _positive(attempt(self.value))
                except (ArithmeticError, AttributeError, ImportError, NotImplementedError, TypeError, ValueError):
                    continue
        raise ValueError(
            f"the spins are half-integers, and q={brief(self.value)} has no square root in its ring; "
            "use spin_polynomial_square or statistic='spin_square', or a SymPy value for q"
        )


def _positive(root: Any) -> Any:
    """Of the two roots of a polynomial or a fraction of them, take the one whose leading coefficient is positive."""
    lead = root
    while True:
        if isinstance(lead.parent(), FractionField_generic):
            lead = lead.numerator() * lead.denominator()
        elif isinstance(lead, MPolynomial):
            lead = lead.lc()
        elif isinstance(lead, (Polynomial, LaurentPolynomial)):
            lead = lead.dict()[max(lead.dict())]
        else:
            return -root if lead in QQ and QQ(lead) < 0 else root


@exclusive
def read_variable(q: Any, label: str = "q") -> Variable:
    if isinstance(q, str):
        return _named(str(q), label)
    sympy = sys.modules.get("sympy")
    if sympy and isinstance(q, sympy.Expr):
        return Variable(q, None)
    value = py_scalar_to_element(q)
    if not isinstance(value, RingElement) and not (hasattr(value, "parent") and hasattr(value.parent(), "one")):
        raise TypeError(f"{label} must be a name, a number, a Sage ring element or a SymPy expression, not {brief(q)}")
    return Variable(value, value.parent())


@lru_cache(maxsize=64)
def _named(name: str, label: str = "q") -> Variable:
    if not (name.isidentifier() and name[0].isalpha()):
        raise ValueError(
            f"{label}={brief(name)} is not a variable's name: a letter, then letters, digits or underscores"
        )
    ring = PolynomialRing(ZZ, name)
    return Variable(ring.gen(), ring)


def _sympy_sum(value: Any, denominator: int, coefficients: Sequence[int]) -> Any:
    sympy = sys.modules["sympy"]
    return sympy.Add(*[c * value ** sympy.Rational(i, denominator) for i, c in enumerate(coefficients) if c])


@exclusive
def _puiseux_sum(series: Any, coefficients: Sequence[int]) -> Any:
    return series(series.laurent_series_ring()(list(map(integer, coefficients))), e=2)
