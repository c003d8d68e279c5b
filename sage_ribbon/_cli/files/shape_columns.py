"""The columns of a file that hold a shape."""

import re
from collections import defaultdict

from ..._runtime.integers import brief
from .columns import Header, holds_only_numbers, whole_numbers

_WHOLE = re.compile(r"(shape|partition)|(outer|inner)(?: shape| partition)?")
_NUMBERED = re.compile(r"(p|parts?|row|l|la|lambda|λ|outer|inner) ?([0-9]+)")
# Alone, these show that a row is more than a list of parts.
_NOT_PARTS = ("k", "size")
# Beside the parts of lambda, those of mu are the inner shape.
_LAMBDA, _MU = re.compile(r"(l|la|lambda|λ) ?[0-9]+"), re.compile(r"(?:mu|μ|µ) ?([0-9]+)")
NAMING = "for a skew shape, name the columns outer and inner in a header"


def is_known(name: str) -> bool:
    return name in _NOT_PARTS or bool(_WHOLE.fullmatch(name) or _NUMBERED.fullmatch(name))


class ShapeColumns:
    def __init__(self, header: Header, k: int) -> None:
        self.header, self.k = header, k
        families: dict[str, list[tuple[int, int]]] = defaultdict(list)
        for place, name in enumerate(header.names):
            if numbered := _NUMBERED.fullmatch(name):
                families[f"{numbered[1]}#"].append((int(numbered[2]), place))
            elif (numbered := _MU.fullmatch(name)) and any(map(_LAMBDA.fullmatch, header.names)):
                families["inner mu"].append((int(numbered[1]), place))
            elif _WHOLE.fullmatch(name):
                families[name].append((0, place))
        self.outer = self._one_of([places for name, places in families.items() if not name.startswith("inner")])
        self.inner = self._one_of([places for name, places in families.items() if name.startswith("inner")])
        if not self.outer:
            unclear = next((name for name in header.names if name and not is_known(name)), header.names[-1])
            raise ValueError(
                f"the header does not say which column holds the shape: is it {brief(unclear)}? "
                "Name the columns shape, or outer and inner, or p1, p2, ..."
            )

    def _one_of(self, families: list[list[tuple[int, int]]]) -> list[int]:
        names = self.header.names
        if len(families) > 1:
            first, second = (brief(names[family[0][1]]) for family in families[:2])
            raise ValueError(f"the columns {first} and {second} both name the shape; rename one of them")
        columns = sorted(families[0]) if families else []
        for expected, (number, place) in enumerate(columns, min(columns[0][0], 1) if columns else 0):
            if number != expected:
                cause = "stands twice" if number < expected else f"has no column for part {expected} before it"
                raise ValueError(f"the shape's column {brief(names[place])} {cause}")
        return [place for _, place in columns]

    def shape_text(self, line: str) -> str:
        cells = self.header.cells(line)
        for name, cell in zip(self.header.names, cells):
            if name == "k" and cell and self._number(cell).lstrip("+0") != str(self.k):
                raise ValueError(f"the column k gives this shape k={brief(cell)}, but -k is {self.k}")
        outer = self._parts(cells, self.outer)
        if not outer:
            name = brief(self.header.names[self.outer[0]])
            raise ValueError(f"the column {name} is empty; write 0 for the empty shape")
        return f"{outer}/{self._parts(cells, self.inner)}" if self.inner else outer

    def ignored_numbers(self, line: str) -> str:
        """Name the unread columns that could hold a partition in this row."""
        return ", ".join(
            brief(name)
            for place, (name, cell) in enumerate(zip(self.header.names, self.header.cells(line)))
            if name and not is_known(name) and place not in self.inner and holds_only_numbers(cell)
        )

    def _number(self, cell: str) -> str:
        return whole_numbers(re.sub(r"^([0-9]+),(0+)$", r"\1.\2", cell))

    def _parts(self, cells: list[str], places: list[int]) -> str:
        names = self.header.names
        if _WHOLE.fullmatch(names[places[0]]):
            return whole_numbers(cells[places[0]])
        parts = [self._number(cells[place]) for place in places]
        while parts and not parts[-1]:
            parts.pop()
        for place, part in zip(places, parts):
            if not re.fullmatch(r"[+-]?[0-9]+", part):
                raise ValueError(f"the column {brief(names[place])} must hold one part of the shape, not {brief(part)}")
        return ",".join(parts)


def joined_columns(header: Header | None, line: str) -> str:
    """Describe the columns of a row that is read as one partition, if they may have been meant for two."""
    if header and header.separator:
        return f"the columns {', '.join(map(brief, header.names))}"
    cells = [cell for cell in re.split(r"\t| {2,}", line) if cell.strip()]
    is_grouped = "," not in line and "/" not in line and any(re.search(r"[0-9] [0-9]", cell) for cell in cells)
    return f"the columns {', '.join(map(brief, cells))}" if is_grouped and cells[1:] else ""


def check_unnamed_parts(header: Header, line: str) -> None:
    """Under names that we do not know, each column is one part."""
    if header.separator not in ("", ","):
        cells = [cell.strip('" ') for cell in line.split(header.separator)]
        for name, cell in zip(header.names, cells):
            if sum(map(bool, cells)) > 1 and re.search(r"[0-9][\s,]+[0-9]", cell):
                raise ValueError(
                    f"the column {brief(name)} holds several parts, and so do the others together; "
                    "name the columns shape, or outer and inner"
                )
