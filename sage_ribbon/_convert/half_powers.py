"""
The ring of the results whose spins are half-integers.

Sage's Puiseux series take `ZZ[q]` for a ring of constants, so their sum with a polynomial has two variables `q`.
This ring prints as Sage's does, and knows its variable wherever it meets it. Pickles name this module.
"""

from math import prod
from typing import Any

from .._runtime.sage_names import (
    CoercionException,
    ConstructionFunctor,
    Element,
    FractionField_generic,
    MultiPolynomialFunctor,
    Parent,
    Polynomial,
    PolynomialFunctor,
    PolynomialRing,
    PuiseuxSeries,
    PuiseuxSeriesRing,
    RingElement,
    Rings,
    infinity,
    latex,
    pushout,
)
from .rings import is_polynomial_ring, variables_of


class _Series(PuiseuxSeries):
    def _latex_(self) -> str:
        name, terms = self.parent().latex_variable_names()[0], []
        for degree, coefficient in zip(self.exponents(), self.coefficients()):
            power, factor = {0: "", 1: name}.get(degree, f"{name}^{{{degree}}}"), str(latex(coefficient))
            if power and (" + " in factor or " - " in factor):
                factor = rf"\left({factor}\right)"
            terms.append(factor[:-1] + power if power and factor in ("1", "-1") else f"{factor} {power}".strip())
        if self.prec() != infinity:
            terms.append(f"O({name}^{{{self.prec()}}})")
        return " + ".join(terms).replace("+ -", "- ") or "0"

    def __hash__(self) -> int:
        """With whole exponents it equals a polynomial, and so must hash as one."""
        if self.ramification_index() == 1 and self.valuation() >= 0:
            return hash(self.laurent_part().power_series().polynomial())
        return PuiseuxSeries.__hash__(self)


class HalfPowers(PuiseuxSeriesRing):
    Element = _Series

    def construction(self) -> tuple[ConstructionFunctor, Parent]:
        """As a construction on the polynomials, so that rings built on those find the common variable too."""
        return _AdjoinRoots(self.variable_name()) * _AdjoinVariable(self.variable_name()), self.base_ring()

    def change_ring(self, ring: Parent) -> "HalfPowers":
        return half_powers(ring, self.variable_name())

    def base_extend(self, ring: Parent) -> "HalfPowers":
        return self.change_ring(PuiseuxSeriesRing.base_extend(self, ring).base_ring())

    def _pushout_(self, other: Any) -> Parent | None:
        name = self.variable_name()
        if isinstance(other, Parent) and name in variables_of(other) and not hasattr(other, "realization_of"):
            return HalfPowers(pushout(self.base_ring(), _constants(other, name)), name)
        return None

    def _coerce_map_from_(self, other: Any) -> Any:
        name = self.variable_name()
        if _is_made_of_polynomials(other) and name in variables_of(other):
            return self.base_ring().has_coerce_map_from(_constants(other, name))
        return PuiseuxSeriesRing._coerce_map_from_(self, other)

    def _element_constructor_(self, value: Any, e: Any = 1, prec: Any = infinity) -> RingElement:
        source = value.parent() if isinstance(value, Element) else None
        if isinstance(value, PuiseuxSeries):
            value, e = value.laurent_part(), value.ramification_index()
        elif _is_made_of_polynomials(source) and self.variable_name() in variables_of(source):
            return self._rewritten(value).add_bigoh(prec)
        series = self.element_class(self, self.laurent_series_ring()(value), e=e)
        return series if prec is infinity else self.element_class(self, series.add_bigoh(prec))

    def _rewritten(self, value: RingElement) -> RingElement:
        """Take apart a polynomial or a fraction that holds our variable."""
        source, name = value.parent(), self.variable_name()
        if isinstance(value, Polynomial) and source.variable_name() == name:
            return self(value.list())
        if isinstance(source, FractionField_generic):
            above, below = self(value.numerator()), self(value.denominator())
            if len(below.exponents()) > 1:
                raise ValueError(f"{value} is no finite sum of powers of {name}, so it does not mix with half powers")
            return above * self.gen() ** -below.valuation() * ~below.coefficients()[0]
        images = [self.gen() if other == name else self(self.base_ring()(other)) for other in source.variable_names()]
        total = self.zero()
        for exponents, coefficient in value.dict().items():
            powers = map(pow, images, exponents if hasattr(exponents, "__len__") else [exponents])
            total += prod(powers, start=self(coefficient))
        return total


class _AdjoinVariable(PolynomialFunctor):
    def commutes(self, other: ConstructionFunctor) -> bool:
        """The order of the variables does not matter, since this one ends up outermost."""
        return isinstance(other, (PolynomialFunctor, MultiPolynomialFunctor)) and not self.merge(other)


class _AdjoinRoots(ConstructionFunctor):
    # After fractions (5), and before symmetric functions and further variables (9).
    rank = 8.5

    def __init__(self, name: str) -> None:
        ConstructionFunctor.__init__(self, Rings(), Rings())
        self.name = name

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _AdjoinRoots) and self.name == other.name

    def __hash__(self) -> int:
        return hash(self.name)

    def _apply_functor(self, ring: Parent) -> HalfPowers:
        return half_powers(ring, self.name)


def half_powers(ring: Parent, name: str) -> HalfPowers:
    """Return the ring that holds `ring` and the roots of its variable `name`, or of a new variable."""
    return HalfPowers(_constants(ring, name), name)


def _is_made_of_polynomials(ring: Any) -> bool:
    return is_polynomial_ring(ring.ring() if isinstance(ring, FractionField_generic) else ring)


def _constants(ring: Parent, name: str) -> Parent:
    """Return the ring without one of its variables."""
    if name not in variables_of(ring):
        return ring
    if isinstance(ring, FractionField_generic):
        return _constants(ring.ring(), name).fraction_field()
    base, others = _constants(ring.base_ring(), name), [other for other in ring.variable_names() if other != name]
    if isinstance(ring, PuiseuxSeriesRing):
        return HalfPowers(base, others[0]) if others else base
    if is_polynomial_ring(ring):
        return PolynomialRing(base, others) if others else base
    if others or not hasattr(ring, "default_prec"):
        raise CoercionException(f"{ring} does not mix with half powers of {name}")
    return base
