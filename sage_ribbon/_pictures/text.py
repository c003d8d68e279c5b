"""Pictures made of characters."""

from collections import defaultdict
from typing import NamedTuple

from .outline import Picture

_LEFT, _RIGHT, _UP, _DOWN = 1, 2, 4, 8


class Characters(NamedTuple):
    """`lines` is indexed by the directions in which a line leaves the character."""

    lines: str
    shade: str


ASCII = Characters(" ---|+++|+++|+++", ":")
UNICODE = Characters(" ───│┘└┴│┐┌┬│┤├┼", "░")


def draw(picture: Picture, characters: Characters) -> list[str]:
    if picture.convention == "Russian":
        raise ValueError(
            "text art cannot be drawn in the Russian convention; use latex, svg or plot, or English or French"
        )
    outer, lines = picture.shape.outer, characters.lines
    if not outer:
        return [lines[_RIGHT | _DOWN] + lines[_LEFT | _DOWN], lines[_RIGHT | _UP] + lines[_LEFT | _UP]]
    width = max(picture.label_length, 1) + 3

    def line_at(height: int) -> int:
        return 2 * len(outer) - height if picture.convention == "French" else height

    canvas = [[" "] * (width * outer[0] + 1) for _ in range(2 * len(outer) + 1)]
    for row, part in enumerate(picture.shape.inner):
        for height in (2 * row + 1, 2 * row + 2):
            canvas[line_at(height)][: width * part] = characters.shade * (width * part)
    exits: dict[tuple[int, int], int] = defaultdict(int)
    for region in picture.regions:
        corners = [(line_at(2 * row), width * column) for row, column in region.corners]
        for ends in zip(corners, corners[1:] + corners[:1]):
            (top, left), (bottom, right) = sorted(ends)
            for x in range(left, right):
                exits[top, x] |= _RIGHT
                exits[top, x + 1] |= _LEFT
            for y in range(top, bottom):
                exits[y, left] |= _DOWN
                exits[y + 1, left] |= _UP
        if region.head:
            start = width * region.head[1] + 2
            canvas[line_at(2 * region.head[0] + 1)][start : start + width - 3] = region.label.rjust(width - 3)
    for (y, x), directions in exits.items():
        canvas[y][x] = lines[directions]
    return ["".join(line).rstrip() for line in canvas]
