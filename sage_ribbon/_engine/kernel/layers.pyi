from .budget import Budget

class Frontier:
    def __init__(self, words: int, budget: Budget) -> None: ...

class Layer:
    def __init__(self, graded: bool, labelled: bool, budget: Budget) -> None: ...
