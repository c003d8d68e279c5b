from random import Random

from ...work.budget import Budget

def random_heights(
    rows: list[list[int]], spans: list[tuple[int, int, int]], chance: Random, budget: Budget
) -> list[list[int]]: ...
