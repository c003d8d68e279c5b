"""Everything that a store holds, read a page at a time and with no write."""

import sqlite3
from collections import Counter
from collections.abc import Iterator
from functools import partial

from .._engine.questions.basis import BASES_BY_NAME
from .._engine.shapes.abacus import Shape
from .._engine.shapes.paths import cells_of_word
from . import records
from .database import Database, StorePath
from .jobs import Key
from .store import unpacked, value_at

# A table that is writing waits for one page at most.
_ROWS_PER_PAGE, _BYTES_PER_PAGE = 512, 1 << 20
_PATH_KINDS = ("path", "chromatic")

_Page = tuple[int, list[tuple[Key, list[bytes]]]]


def stored_records(path: StorePath) -> Iterator[records.Record]:
    """Refuse a wrong file at once, and not at the first record."""
    database = Database(path, read_only=True)
    return (_record(key, pieces, database) for key, pieces in _rows(database, "expansion"))


def stored_counts(path: StorePath) -> Counter[tuple[str, int, str, int]]:
    """Count the results by kind, `k` (0 for a path), basis and number of cells."""
    return Counter(_group(key) for key, _ in _rows(Database(path, read_only=True), "''"))


def _group(key: Key) -> tuple[str, int, str, int]:
    kind, basis, word, _ = key
    if kind in _PATH_KINDS:
        return kind, 0, basis, cells_of_word(word)
    return "shape", int(kind), basis, _shape(key).cells


def _shape(key: Key) -> Shape:
    return Shape(*(tuple(map(int, side.split(","))) if side else () for side in key[2:]))


def _record(key: Key, pieces: list[bytes], database: Database) -> records.Record:
    kind, basis = key[0], BASES_BY_NAME[key[1]]
    rows = records.coefficients(unpacked(pieces, database.path, lambda: f"the row {key}").by_cospin, basis)
    if kind in _PATH_KINDS:
        return records.path_fields(key[2], kind == "chromatic") | records.function_fields(rows, "asc", basis)
    return records.shape_fields(_shape(key)) | {"k": int(kind)} | records.function_fields(rows, "cospin", basis)


def _rows(database: Database, column: str) -> Iterator[tuple[Key, list[bytes]]]:
    before, last = -1, 0
    while last > before:
        before, (last, page) = last, database.transaction(partial(_page, last, column))
        yield from page


def _page(last: int, column: str, connection: sqlite3.Connection) -> _Page:
    """No listed row is ever deleted, so those after a row's number are those that were stored after it."""
    connection.execute("BEGIN")
    found: list[tuple[Key, list[bytes]]] = []
    if not connection.execute("PRAGMA page_count").fetchone()[0]:
        return last, found
    query = f"SELECT rowid, k, basis, outer_shape, inner_shape, {column} FROM expansions WHERE rowid > ? ORDER BY rowid"
    size, rows = 0, connection.execute(f"{query} LIMIT {_ROWS_PER_PAGE}", (last,))
    while size < _BYTES_PER_PAGE and (row := rows.fetchone()):
        last, kind, basis, outer, inner, value = row
        basis, _, piece = basis.partition("+")
        if basis in BASES_BY_NAME and piece in ("", "0"):
            key = kind, basis, outer, inner
            found.append((key, (piece and value and value_at(connection, key)) or [value]))
            size += sum(len(piece) for piece in found[-1][1] if isinstance(piece, bytes))
    rows.close()
    return last, found
