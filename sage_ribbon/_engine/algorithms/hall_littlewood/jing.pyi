from ...arithmetic.table import Table
from ...shapes.abacus import Parts
from ...work.budget import Budget

def kostka_foulkes(mu: Parts, indices: list[Parts], letters: int, modulus: int, budget: Budget) -> Table: ...
