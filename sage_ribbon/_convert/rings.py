"""The variables of Sage's rings."""

from .._runtime.sage_names import Element, LaurentPolynomial, MPolynomial, Parent, Polynomial, Rings


def variables_of(ring: Parent) -> dict[str, Element]:
    """A ring like QQ, which is its own base, has none, though it tells a name."""
    found: dict[str, Element] = {}
    while ring is not None and ring.base_ring() is not ring and hasattr(ring, "gens") and ring._names:
        found, ring = {**dict(zip(ring.variable_names(), ring.gens())), **found}, ring.base_ring()
    return found


def is_polynomial_ring(ring: object) -> bool:
    """In any number of variables, with negative powers or without."""
    is_ring = isinstance(ring, Parent) and ring in Rings()
    return is_ring and isinstance(ring.zero(), (Polynomial, MPolynomial, LaurentPolynomial))  # type: ignore[attr-defined]
