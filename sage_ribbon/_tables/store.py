"""
A table's results, as rows of one SQLite table.

Format 1 has one table, `expansions`. A row holds twice the greatest spin and the
coefficients by cospin, from which every statistic follows. Numbers in `expansion`
are hexadecimal text, which Python reads at any length, and zlib's checksum covers them.
A value past SQLite's limit is cut into rows whose `basis` ends in "+0", "+1", ...
For a path, `k` is "path" or "chromatic", `outer_shape` is its word, and the first number is 0.
For one spin polynomial and its passes, `basis` starts with "weight": see `passes.py`.
"""

import sqlite3
import zlib
from collections.abc import Callable, Iterable, Sequence
from itertools import count
from typing import Any

from .._engine.questions.answers import Expansion
from .database import Database
from .hex_terms import parsed
from .jobs import Job, Key

_AT_KEY = "FROM expansions WHERE k = ? AND basis = ? AND outer_shape = ? AND inner_shape = ?"
_SELECT = f"SELECT expansion {_AT_KEY}"
_INSERT = "INSERT OR IGNORE INTO expansions VALUES (?, ?, ?, ?, ?)"
# SQLite's limit holds for a whole row, which has a few bytes beside its columns.
_ROW_OVERHEAD = 64


class Store:
    """The results of one job."""

    def __init__(self, path: Any, job: Job) -> None:
        self._database, self._job = Database(path), job

    def find(self, items: Sequence[Any]) -> list[Any]:
        """Return for each item None, or what `unpack` takes."""

        def read(connection: sqlite3.Connection) -> list[Any]:
            connection.execute("BEGIN")
            return [value_at(connection, self._job.key(item)) for item in items]

        return self._database.transaction(read)

    def unpack(self, item: Any, pieces: list[bytes]) -> Expansion:
        return unpacked(pieces, self._database.path, lambda: self._job.describe(item))

    def put(self, results: Iterable[tuple[Any, Expansion]]) -> None:
        """Store all of the results, or none."""
        rows = [(self._job.key(item), _pack(expansion)) for item, expansion in results]

        def write(connection: sqlite3.Connection) -> None:
            connection.execute("BEGIN IMMEDIATE")
            limit = connection.getlimit(sqlite3.SQLITE_LIMIT_LENGTH) - _ROW_OVERHEAD
            for key, value in rows:
                room = max(limit - sum(map(len, key)), 1)
                if len(value) <= room:
                    connection.execute(_INSERT, (*key, value))
                elif not connection.execute(_SELECT, _piece_key(key, 0)).fetchone():
                    for number, start in enumerate(range(0, len(value), room)):
                        connection.execute(_INSERT, (*_piece_key(key, number), memoryview(value)[start : start + room]))

        if rows:
            self._database.transaction(write)

    def discard(self, items: Sequence[Any]) -> None:
        """Make way for results that were damaged. They are short, and so were not cut."""

        def delete(connection: sqlite3.Connection) -> None:
            connection.execute("BEGIN IMMEDIATE")
            connection.executemany(f"DELETE {_AT_KEY}", map(self._job.key, items))

        if items:
            self._database.transaction(delete)


def _piece_key(key: Key, number: int) -> Key:
    return key[0], f"{key[1]}+{number}", key[2], key[3]


def value_at(connection: sqlite3.Connection, key: Key) -> list[bytes] | None:
    if row := connection.execute(_SELECT, key).fetchone():
        return list(row)
    pieces: list[bytes] = []
    for number in count():
        if not (row := connection.execute(_SELECT, _piece_key(key, number)).fetchone()):
            break
        pieces += row
    return pieces or None


def _pack(expansion: Expansion) -> bytes:
    terms = (
        ":".join(",".join(map("{:x}".format, numbers)) for numbers in term) for term in expansion.by_cospin.items()
    )
    return zlib.compress("\n".join([f"{expansion.top:x}", *terms]).encode(), 1)


def unpacked(pieces: list[bytes], path: object, subject: Callable[[], str]) -> Expansion:
    try:
        return Expansion(*parsed(zlib.decompress(b"".join(pieces))))
    except (zlib.error, TypeError, ValueError):
        raise ValueError(f"the store {path} is damaged at {subject()}") from None
