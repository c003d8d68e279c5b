from collections.abc import Sequence

from .lattice import Lattice
from .table import Table

class Meeting:
    @property
    def table(self) -> Table: ...
    def __init__(self, lattice: Lattice, weights: Sequence[tuple[int, ...]], modulus: int) -> None: ...
