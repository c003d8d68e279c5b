from ..work.budget import Budget

class KeySet:
    def __init__(self, words: int, budget: Budget) -> None: ...
