from ...arithmetic.residues import Residues
from ...shapes.abacus import Parts
from ...work.budget import Budget

class Monomials:
    def __init__(self, size: int, largest: int, budget: Budget) -> None: ...
    def count(self, pieces: list[tuple[list[list[int]], bool, int, int]], sizes: Parts, values: Residues) -> None: ...
