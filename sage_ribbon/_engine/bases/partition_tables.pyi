from ..work.budget import Budget

class Ranks:
    def __init__(self, size: int, largest: int, budget: Budget) -> None: ...
