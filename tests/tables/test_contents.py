"""Reading a store without the list of its shapes, and the sets of shapes."""

import json
import os
import pickle
import shutil
import sqlite3
import subprocess
import sys
from pathlib import Path

import passagemath_combinat as sage
import pytest

import sage_ribbon as sr
from sage_ribbon._cli.main import main

STORED = Path(__file__).parent.parent / "stored"


def printed(capsys, *words):
    assert main(list(map(str, words))) == 0
    return capsys.readouterr().out.splitlines()


@pytest.mark.parametrize("name", ["format-1-store.sqlite", "format-1-store-of-paths.sqlite"])
def test_released_stores_are_read_whole(name, tmp_path, capsys):
    path = Path(shutil.copy(STORED / name, tmp_path))
    path.chmod(0o444)
    found = list(sr.read_store(path))
    assert found == list(map(json.loads, printed(capsys, "store", path, "--json")))
    assert sum(int(line.split()[-1]) for line in printed(capsys, "store", path)[1:]) == len(found) > 5
    for record in found:
        if "path" in record:
            words = ["chromatic" if record["chromatic"] else "llt", "--path", record["path"]]
        else:
            words = ["llt", f"{record['outer']}/{record['inner']}", "-k", record["k"]]
        assert record == json.loads(*printed(capsys, *words, "--basis", record["basis"], "--json"))
    assert (os.listdir(tmp_path), path.read_bytes()) == ([name], (STORED / name).read_bytes())


def test_beside_a_running_table(tmp_path):
    table = sr.llt_table(sr.RibbonShapes(8, 3), 3, q=None, store=tmp_path / "store")
    shapes = [next(table)[0] for _ in range(600)]
    records = sr.read_store(tmp_path / "store")
    first = next(records)
    shapes += [shape for shape, _ in table]
    assert [tuple(record["outer"]) for record in (first, *records)] == [outer for outer, _ in shapes]


def test_after_a_kill_in_the_middle_of_a_write(tmp_path):
    list(sr.llt_table([[2, 2]], 2, store=tmp_path / "store"))
    code = (
        "import os, sqlite3; c = sqlite3.connect('store'); c.execute('PRAGMA cache_size = 1'); "
        "c.execute('UPDATE expansions SET expansion = zeroblob(1000000)'); os._exit(0)"
    )
    subprocess.run([sys.executable, "-c", code], cwd=tmp_path, check=True)
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    assert [record["outer"] for record in sr.read_store(tmp_path / "store")] == [[2, 2]]
    assert len(before) == 2 and before == {path: path.read_bytes() for path in tmp_path.iterdir()}


def test_what_is_no_store(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(FileNotFoundError):
        sr.read_store("missing")
    with pytest.raises(ValueError, match="in memory"):
        sr.llt_table([[2]], 2, store=":memory:")
    assert os.listdir() == []
    list(sr.llt_table([[2]], 2, store="store"))
    with sqlite3.connect("store") as connection:
        connection.execute("UPDATE expansions SET expansion = 7")
    with pytest.raises(ValueError, match="damaged"):
        list(sr.read_store("store"))


@pytest.mark.parametrize(("ribbons", "k", "core"), [(3, 2, []), (2, 3, [3, 1]), (0, 2, [1]), (4, 1, [])])
def test_sets_of_shapes(ribbons, k, core):
    shapes, every = sr.RibbonShapes(ribbons, k, core), sage.Partitions(sum(core) + k * ribbons)
    expected = [la for la in every if la.core(k) == core]
    assert [la for la in every if la in shapes] == expected == sorted(shapes, reverse=True)
    assert shapes.cardinality() == len(expected) and "shape" not in shapes
    assert pickle.loads(pickle.dumps(shapes)) is shapes
    sage.TestSuite(shapes).run(raise_on_failure=True)
    iterator, left = sr.ribbon_shapes(ribbons, k, core), list(shapes)
    while left:
        assert {la for la in every if la in iterator} == set(left)
        assert next(iterator) == left.pop(0)
