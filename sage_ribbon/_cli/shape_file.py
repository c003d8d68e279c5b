"""A file of shapes, one a line, as editors and spreadsheets save it."""

import codecs
import io
import re
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from typing import IO

from .._engine.abacus import Shape
from .._shapes import read_shape
from ..limits import ResourceLimitError
from .notation import parse_shape

# UTF-32's marks start with UTF-16's, so they come first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_HEADER = re.compile(r"\W*[^\W\d]{2}|\D*[^\W\d]\D*$")
_NUMBER_CELL = re.compile(r"[,;\t][\s\"]*[0-9]")
# A spreadsheet's #N/A or #REF! is a lost part, not a comment.
_COMMENT = re.compile(r"#(?!N/A|[A-Z/0]+[!?]).*")
_SPREADSHEET_HINT = re.compile(r"sep=.$")


@contextmanager
def checked_shapes(path: str, k: int) -> Iterator[tuple[int, Iterator[Shape]]]:
    """Check every line, then give their number and a second reading. A copy serves pipes and later edits."""
    name = "the standard input" if path == "-" else path
    with tempfile.SpooledTemporaryFile(1 << 20) as copy:
        with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as file:
            shutil.copyfileobj(file, copy)
        copy.seek(0)
        encoding = _encoding(copy.read(4))
        # A byte that is not UTF-8 is harmless in a comment, and an error in a shape.
        with io.TextIOWrapper(copy, encoding, errors="replace") as text:
            count = sum(1 for _ in _shapes(text, name, k))
            if not count:
                raise ValueError(f"{name} holds no shape")
            yield count, _shapes(text, name, k)


def _encoding(start: bytes) -> str:
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    if b"\0" in start[:2]:
        return "utf-16-le" if start[0] else "utf-16-be"
    return "utf-8-sig"


def _shapes(text: IO[str], name: str, k: int) -> Iterator[Shape]:
    text.seek(0)
    header_allowed = True
    for number, line in enumerate(text, 1):
        line = _COMMENT.sub("", line).replace("\ufeff", "").rstrip("\x1a").strip()
        if not line.strip(',;"\t ') or (header_allowed and _SPREADSHEET_HINT.match(line)):
            continue
        header_allowed, first = False, header_allowed
        if first and _HEADER.match(line) and not _NUMBER_CELL.search(line):
            continue
        try:
            yield read_shape(parse_shape(_without_cell_marks(line)), k)
        except (TypeError, ValueError, ResourceLimitError) as error:
            raise ValueError(f"{name}, line {number}: {error}") from None


def _without_cell_marks(line: str) -> str:
    """Undo a spreadsheet's quotes, separators and empty last cells, where there is only one way to."""
    line = line.rstrip(",;\t ")
    line = re.sub(r'(,\s*""|[;\t]\s*"")+$', "", line)
    if re.fullmatch(r'"[^"]*"', line):
        return line[1:-1]
    line = re.sub(r'"\s*([0-9]+)\s*"', r"\1", line)
    return line if "," in line or " " in line.replace("; ", "") else line.replace(";", ",")
