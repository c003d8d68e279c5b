from ..work.budget import Budget

def count_between(
    upper: tuple[int, ...], lower: tuple[int, ...], max_length: int, most: int, budget: Budget
) -> int: ...
def partitions_between(
    upper: tuple[int, ...], lower: tuple[int, ...], max_length: int, budget: Budget
) -> list[tuple[int, ...]]: ...
