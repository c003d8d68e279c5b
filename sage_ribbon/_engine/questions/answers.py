"""What the algorithms return."""

from typing import NamedTuple

from ..shapes.abacus import Parts

Terms = dict[Parts, tuple[int, ...]]


class Spins(NamedTuple):
    """Twice the least spin, and the numbers of objects from that spin up in steps of one."""

    low: int
    by_spin: tuple[int, ...]


NO_SPINS = Spins(0, ())


class Expansion(NamedTuple):
    """Twice the greatest spin, and each nonzero term's coefficients by rising cospin."""

    top: int
    by_cospin: Terms


def spins_by_cospin(top: int, row: tuple[int, ...]) -> Spins:
    """Read one term of an expansion, whose row has no last zeros."""
    first = next((i for i, count in enumerate(row) if count), len(row))
    return Spins(top - 2 * (len(row) - 1), row[first:][::-1]) if row else NO_SPINS


class Grid(NamedTuple):
    """Terms in `q` and `t`. A row has the coefficient of q^i t^j at `i + j * stride`, and stands over (qt)^shift."""

    terms: Terms
    stride: int
    shift: int = 0
