"""Van Leeuwen's rule for one square of a growth diagram, for ribbons of any length."""

from collections import Counter


def grow(beads: int, one: int, other: int, colours: Counter[int], k: int) -> int:
    moved, position, waiting, between = 0, -1, colours.total(), (1 << k - 1) - 1
    either = one | other
    while ahead := (either | beads & ~(beads >> k) if waiting else either) >> position + 1:
        position += (ahead & -ahead).bit_length()
        bit, height = 1 << position, (beads >> position + 1 & between).bit_count()
        if (gain := _trade(colours, height, bit, one, other)) is not None:
            beads, moved, waiting = beads ^ bit ^ bit << k, moved | bit, waiting + gain
    return moved


def shrink(beads: int, one: int, other: int, k: int) -> tuple[int, Counter[int]]:
    """The same rule from the top down."""
    colours: Counter[int] = Counter()
    moved, bit, waiting, between = 0, 1 << beads.bit_length(), 0, (1 << k - 1) - 1
    either = one | other
    while ahead := (either | beads >> k & ~beads if waiting else either) & bit - 1:
        bit, height = 1 << ahead.bit_length() - 1, (beads >> ahead.bit_length() & between).bit_count()
        if (gain := _trade(colours, height, bit, one, other)) is not None:
            beads, moved, waiting = beads ^ bit ^ bit << k, moved | bit, waiting + gain
    return moved, colours


def _trade(colours: Counter[int], height: int, bit: int, one: int, other: int) -> int | None:
    """
    Return the letters of colour `height` that the move at `bit` gains, or None if it cannot be made.

    A move of both strips frees a letter, and a move of neither spends one.
    """
    gain = bool(one & bit) + bool(other & bit) - 1
    if colours.get(height, 0) + gain < 0:
        return None
    colours[height] += gain
    return gain
