"""Shapes and weights as people type them. The text is parsed, never evaluated."""

import re
from typing import Any

from .._integers import brief
from .._shapes import BYTES_PER_PART
from ..limits import _require

_TOKEN = re.compile(
    r"\s*(?:([+-]?[0-9]{1,4000})(?![0-9])(?:\s*(?:\^|\*\*)\s*(?:([0-9]{1,4000})|\{([0-9]{1,4000})\}))?|(\S))"
)
_CLOSING = {"[": "]", "(": ")", "{": "}"}
_DEEPEST = 4


def parse_list(text: str, name: str) -> list[Any]:
    """Read nested lists of integers, in which `3^2` is `3,3` and the outermost brackets may be left out."""
    if text.strip() in ("-", "∅"):
        return []
    stack: list[tuple[str, list[Any], set[str]]] = [("", [], set())]
    parts, previous = 0, ","

    def refuse(reason: str) -> ValueError:
        return ValueError(f"cannot read the {name} {brief(text)}: {reason}")

    for token in _TOKEN.finditer(text.rstrip()):
        number, symbol = token[1], token[4]
        closing, items, separators = stack[-1]
        if number is not None or symbol in _CLOSING:
            if previous != "," and number is not None and not token[0][0].isspace():
                raise refuse(f"a comma is missing before {brief(number)}")
            if items:
                separators.add(previous)
            if len(separators) > 1:
                raise refuse("it mixes commas and bare spaces, so it may be several shapes")
        if number is not None:
            repeats = int(token[2] or token[3] or 1)
            parts += repeats
            _require(BYTES_PER_PART * parts, f"the {name} {brief(text)}")
            items += [int(number)] * repeats
            previous = " "
        elif symbol in _CLOSING:
            if len(stack) > _DEEPEST:
                raise refuse("its brackets are nested too deeply")
            items.append([])
            stack.append((_CLOSING[symbol], items[-1], set()))
            previous = ","
        elif symbol == closing:
            stack.pop()
            previous = " "
        elif symbol == "," and previous != ",":
            previous = ","
        else:
            raise refuse(f"{symbol!r} is out of place; write whole numbers, as in 4,2,1^3")
    if len(stack) > 1:
        raise refuse(f"{stack[-1][0]!r} is missing")
    items = stack[0][1]
    return items[0] if len(items) == 1 and isinstance(items[0], list) else items


def parse_shape(text: str) -> list[Any]:
    """Read `parts`, `outer/inner` or `[outer, inner]`."""
    if text.count("/") > 1:
        raise ValueError(f"cannot read the shape {brief(text)}: it has more than one '/'")
    if "/" in text:
        return [parse_list(side, "shape") for side in text.split("/")]
    return parse_list(text, "shape")


def parse_tuple(words: list[str]) -> list[Any]:
    """Read shapes that are separate words, or separated by `;` or `|`, or one bracketed list."""
    text = " ".join(words)
    if re.search("[;|]", text):
        return [parse_shape(piece) for piece in re.split("[;|]", text)]
    if len(words) == 1 and re.match(r"\s*[\[(]\s*[\[(]", text):
        return parse_list(text, "tuple")
    return [parse_shape(word) for word in words]
