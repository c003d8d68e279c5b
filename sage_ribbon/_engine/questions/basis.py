"""The bases in which the engine answers."""

from enum import StrEnum


class Basis(StrEnum):
    """In power sums a term is the scalar product with p[index], which is an integer."""

    MONOMIAL = "m"
    SCHUR = "s"
    ELEMENTARY = "e"
    HOMOGENEOUS = "h"
    POWERSUM = "p"
    FUNDAMENTAL = "f"

    def __init__(self, letter: str) -> None:
        self.long_name = self.name.lower()
        self.symbol = "F" if letter == "f" else letter
        # In the other bases, the terms of at most n parts are those that n variables see.
        self.is_multiplicative = letter in ("e", "h", "p")


BASES_BY_NAME = {basis.long_name: basis for basis in Basis}
