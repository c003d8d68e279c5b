"""
A table's results in one SQLite file.

Format 1 has one table, `expansions`. A row holds twice the greatest spin and the
coefficients by cospin, from which every statistic follows. Numbers in `expansion`
are hexadecimal text, which Python reads at any length, and zlib's checksum covers them.
"""

import errno
import os
import sqlite3
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from .._engine.abacus import Shape
from .._engine.expansion import Expansion
from .._integers import brief
from .._shapes import describe

FORMAT_VERSION = 1
APPLICATION_ID = int.from_bytes(b"RIBN")

_SCHEMA = f"""
BEGIN IMMEDIATE;
PRAGMA application_id = {APPLICATION_ID};
PRAGMA user_version = {FORMAT_VERSION};
CREATE TABLE IF NOT EXISTS expansions (
    k TEXT NOT NULL, basis TEXT NOT NULL, outer_shape TEXT NOT NULL, inner_shape TEXT NOT NULL,
    expansion BLOB NOT NULL,
    PRIMARY KEY (k, basis, outer_shape, inner_shape)
);
COMMIT;
"""


class Store:
    """The results for one `k` and one basis."""

    def __init__(self, path: Any, k: int, schur: bool) -> None:
        if not isinstance(path, (str, bytes, os.PathLike)):
            raise TypeError(f"store must be a file's path, not {brief(path)}")
        self._path = Path(os.fsdecode(path)).expanduser().absolute()
        self._table = (str(k), "schur" if schur else "monomial")
        self._check_header()
        with self._explained():
            self._connection = sqlite3.connect(self._path, timeout=60, check_same_thread=False)
            try:
                # This read also rolls back whatever a killed run left half written.
                if not self._connection.execute("PRAGMA user_version").fetchone()[0]:
                    self._connection.executescript(_SCHEMA)
            except BaseException:
                self.close()
                raise

    def close(self) -> None:
        self._connection.close()

    def get(self, shape: Shape) -> Expansion | None:
        query = "SELECT expansion FROM expansions WHERE k = ? AND basis = ? AND outer_shape = ? AND inner_shape = ?"
        with self._explained():
            rows = self._connection.execute(query, self._key(shape)).fetchall()
        try:
            return _unpack(rows[0][0]) if rows else None
        except (zlib.error, TypeError, ValueError):
            raise ValueError(f"the store {self._path} is damaged at the shape {describe(shape)}") from None

    def put(self, results: Iterable[tuple[Shape, Expansion]]) -> None:
        """Store all of the results, or none."""
        rows = [(*self._key(shape), _pack(expansion)) for shape, expansion in results]
        with self._explained(), self._connection:
            self._connection.executemany("INSERT OR IGNORE INTO expansions VALUES (?, ?, ?, ?, ?)", rows)

    def _key(self, shape: Shape) -> tuple[str, ...]:
        return (*self._table, *(",".join(map(str, parts)) for parts in shape))

    def _check_header(self) -> None:
        """Look at the bytes first: SQLite may write to a database just by opening it."""
        if not self._path.exists():
            if not self._path.parent.is_dir():
                raise FileNotFoundError(errno.ENOENT, "the store's folder does not exist", str(self._path.parent))
            return
        if not self._path.is_file():
            raise ValueError(f"the store {self._path} is not a file")
        with self._path.open("rb") as file:
            header = file.read(100)
        if not header:
            return
        version = int.from_bytes(header[60:64])
        if (
            not header.startswith(b"SQLite format 3\0")
            or int.from_bytes(header[68:72]) != APPLICATION_ID
            or not version
        ):
            raise ValueError(f"{self._path} is not a sage_ribbon store; it was left as it is")
        if version > FORMAT_VERSION:
            raise ValueError(
                f"the store {self._path} has format version {version}, newer than version {FORMAT_VERSION} "
                "that this sage_ribbon reads; it was left as it is"
            )

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except sqlite3.DatabaseError as error:
            code = getattr(error, "sqlite_errorcode", 0) & 0xFF
            kept = "what was stored is kept, and the same call resumes from it"
            if code == sqlite3.SQLITE_FULL:
                raise OSError(errno.ENOSPC, f"the disk of the store {self._path} is full; {kept}") from error
            if code == sqlite3.SQLITE_IOERR:
                message = f"the store {self._path} cannot be written or read ({error}): is the disk or quota full?"
                raise OSError(errno.EIO, f"{message} {kept.capitalize()}") from error
            if code in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR):
                raise ValueError(f"the store {self._path} is damaged: {error}") from error
            raise OSError(f"the store {self._path} cannot be used: {error}") from error


def _pack(expansion: Expansion) -> bytes:
    terms = (":".join(",".join(map("{:x}".format, numbers)) for numbers in term) for term in expansion.terms.items())
    return zlib.compress("\n".join([f"{expansion.top:x}", *terms]).encode(), 1)


def _unpack(blob: bytes) -> Expansion:
    top, *lines = zlib.decompress(blob).decode().split("\n")
    terms = {}
    for line in lines:
        index, row = (tuple([int(number, 16) for number in half.split(",") if number]) for half in line.split(":"))
        terms[index] = row
    return Expansion(int(top, 16), terms)
