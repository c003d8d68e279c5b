from collections.abc import Sequence

from ...arithmetic.table import Table
from .lattice import Lattice

class Meeting:
    @property
    def table(self) -> Table: ...
    def __init__(self, lattice: Lattice, weights: Sequence[tuple[int, ...]], modulus: int) -> None: ...
