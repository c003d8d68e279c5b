from ...arithmetic.residues import Residues
from ...work.budget import Budget

class Network:
    def __init__(
        self, nodes: int, links: list[tuple[int, int, int]], sources: list[int], sinks: list[int], budget: Budget
    ) -> None: ...
    def evaluate(self, values: Residues, block: int, shift: int | None) -> None: ...
