"""A table's store loses nothing, mixes nothing, and touches no other file."""

import json
import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import closing

import pytest
from examples import python

from sage_ribbon import llt_polynomial, llt_table, ribbon_shapes
from sage_ribbon._engine.abacus import Shape
from sage_ribbon._engine.expansion import Expansion
from sage_ribbon.llt import _stream
from sage_ribbon.llt._store import FORMAT_VERSION, Store


@pytest.fixture
def path(tmp_path):
    return tmp_path / "it's a ?store; %20.sqlite"


@pytest.fixture
def computed(monkeypatch):
    shapes, expand = [], _stream.expand
    monkeypatch.setattr(_stream, "expand", lambda shape, *rest: shapes.append(shape) or expand(shape, *rest))
    return shapes


def sql(path, statement):
    with closing(sqlite3.connect(path)) as connection, connection:
        return connection.execute(statement).fetchall()


def test_nothing_is_computed_twice(path, computed):
    shapes = [*ribbon_shapes(4, 2), [2, 1], [[3, 2, 1], []]]
    first = list(llt_table(shapes, 2, store=path))
    assert list(llt_table(shapes, 2, store=str(path))) == first
    assert len(computed) == len(shapes)
    assert [file.name for file in path.parent.iterdir()] == [path.name]


def test_settings_never_mix(path):
    for k in (2, 3, 2):
        for statistic in ("cospin", "spin", "spin_square"):
            for basis in ("m", "s"):
                ((_, found),) = llt_table([[6, 6]], k, statistic=statistic, basis=basis, store=path)
                expected = llt_polynomial([6, 6], k, statistic=statistic, basis=basis)
                assert (found.parent(), found) == (expected.parent(), expected)


def test_coefficients_of_any_size(path):
    shape, expansion = Shape((2,), ()), Expansion(7, {(2, 1): (10**6000 + 1, 0, 2**64), (): (1,)})
    with closing(Store(path, 2, False)) as store:
        store.put([(shape, expansion)])
    with closing(Store(path, 2, False)) as store:
        assert store.get(shape) == expansion


@pytest.mark.parametrize("kind", ["text", "database", "newer"])
def test_other_files_are_refused_and_left_alone(path, kind):
    if kind == "text":
        path.write_text("my thesis")
    elif kind == "database":
        sql(path, "CREATE TABLE expansions (x)")
    else:
        list(llt_table([[2]], 2, store=path))
        sql(path, f"PRAGMA user_version = {FORMAT_VERSION + 1}")
    before = path.read_bytes()
    with pytest.raises(ValueError, match="newer" if kind == "newer" else "not a sage_ribbon store"):
        llt_table([[4]], 2, store=path)
    assert path.read_bytes() == before
    assert list(path.parent.iterdir()) == [path]


def test_damage_is_reported(path):
    list(llt_table([[4, 4]], 2, store=path))
    sql(path, "UPDATE expansions SET expansion = substr(expansion, 1, length(expansion) - 1)")
    with pytest.raises(ValueError, match=r"damaged at the shape \[4, 4\]"):
        list(llt_table([[4, 4]], 2, store=path))
    with pytest.raises(FileNotFoundError, match="folder"):
        llt_table([], 2, store=path.parent / "missing" / "store")


def test_a_full_disk_loses_nothing(path, computed, monkeypatch):
    shapes, connect, found = list(ribbon_shapes(8, 3)), sqlite3.connect, []

    def connect_to_small_disk(*arguments, **keywords):
        connection = connect(*arguments, **keywords)
        connection.execute("PRAGMA max_page_count = 12")
        return connection

    with monkeypatch.context() as patch, pytest.raises(OSError, match="is full"):
        patch.setattr(sqlite3, "connect", connect_to_small_disk)
        found.extend(llt_table(shapes, 3, store=path))
    computed.clear()
    assert 0 < len(found) < len(shapes)
    assert list(llt_table(shapes, 3, store=path))[: len(found)] == found
    assert len(computed) == len(shapes) - len(found)


def test_a_file_size_limit_is_a_clear_error(path):
    code = """
        import resource, sys
        from sage_ribbon._cli.main import main
        resource.setrlimit(resource.RLIMIT_FSIZE, (50000, 50000))
        sys.stderr = sys.stdout
        print(main(["table", "--ribbons", "8", "-k", "3", "--store", sys.argv[1]]))
    """
    *lines, message, status = python(code, path).splitlines()
    assert (status, "full" in message) == ("2", True)
    assert sql(path, "SELECT count(*) FROM expansions") == [(len(lines),)]


@pytest.mark.parametrize("workers", [[], ["--jobs", "2"]], ids=["alone", "two jobs"])
def test_killed_again_and_again(path, workers):
    command = [sys.executable, "-m", "sage_ribbon", "table", "--ribbons", "11", "-k", "3"]
    whole = subprocess.run(command, capture_output=True, check=True).stdout.splitlines()
    command += ["--store", path, *workers]
    for lines, pause in ((0, 0.08), (1, 0), (40, 0.001), (300, 0.004), (900, 0.02), (2000, 0.002)):
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as run:
            assert [run.stdout.readline().strip() for _ in range(lines)] == whole[:lines]
            time.sleep(pause)
            run.send_signal(signal.SIGKILL)
            run.stdout.read()  # This ends only when the workers have gone too.
        if lines:
            assert lines <= sql(path, "SELECT count(*) FROM expansions")[0][0] < len(whole)
    assert subprocess.run(command, capture_output=True, check=True).stdout.splitlines() == whole
    assert json.loads(whole[0])["k"] == 3
