"""Dyck and Schroeder paths as users give them, checked and written as words in n, e and d."""

from bisect import bisect
from typing import Any

from .._engine.shapes.paths import word_of_area
from .._runtime.integers import brief
from .graphs import area_of_graph
from .shapes import is_of_sage_class, is_sequence, read_integers


def read_one_path(path: Any, area: Any, hessenberg: Any, chromatic: bool, graph: object = None) -> str:
    forms = {"path": path, "area": area, "hessenberg": hessenberg, "graph": graph}
    given = [name for name, value in forms.items() if value is not None]
    if len(given) != 1:
        raise TypeError(f"give exactly one of path, area, hessenberg and graph, not {' and '.join(given) or 'none'}")
    if graph is not None:
        return word_of_area(area_of_graph(graph))
    if path is not None:
        return read_path(path, chromatic)
    return word_of_area(_read_area(area) if area is not None else _area_of_hessenberg(hessenberg))


def read_path(path: Any, chromatic: bool) -> str:
    if isinstance(path, str):
        word = path.lower()
    elif is_of_sage_class(path, "DyckWord"):
        word = "".join(["n" if step else "e" for step in path])
    elif is_of_sage_class(path, "FiniteWord_class") and all(str(step).lower() in ("n", "e", "d") for step in path):
        word = "".join(map(str, path)).lower()
    elif hasattr(path, "edges"):
        raise TypeError(f"path must be a DyckWord or a word in n, e and d; pass {brief(path)} as graph=...")
    elif is_sequence(path):
        raise TypeError(
            f"path {brief(path)} could be an area sequence, a Hessenberg function or a word in 1 and 0; which is it? "
            "Pass area=..., hessenberg=..., or a DyckWord, as in DyckWord(area_sequence=...)"
        )
    else:
        raise TypeError(f"path must be a DyckWord or a word in n, e and d, not {brief(path)}")
    height = 0
    for place, step in enumerate(word):
        if step == "n":
            height += 1
        elif step == "e" and height:
            height -= 1
        elif step != "d" or not height or chromatic:
            raise ValueError(f"path {brief(path)} {_fault(step, height)} at step {place + 1} (index {place})")
    if height:
        raise ValueError(
            f"path {brief(path)} does not return to the diagonal: after its last step, step {len(word)}, "
            f"it needs {height} more e"
        )
    return word


def _fault(step: str, height: int) -> str:
    if step not in "ed":
        return f"may hold only n, e and d, but has {step!r}"
    if not height:
        return "dips below the diagonal" if step == "e" else "has a d on the diagonal, with no open cell to close,"
    return "must be a Dyck path to have a chromatic function, but has a d"


def _read_area(value: Any) -> tuple[int, ...]:
    area = read_integers(value, "area")
    for place, (before, entry) in enumerate(zip((-1, *area), area)):
        if not 0 <= entry <= before + 1:
            rule = "no entry is negative" if entry < 0 else f"it jumps from {before}, and may rise by at most 1"
            rule = rule if place else "it must start with 0"
            raise ValueError(f"area {brief(list(area))} has area[{place}] = {brief(entry)}: {rule}")
    return area


def _area_of_hessenberg(value: Any) -> list[int]:
    reach = read_integers(value, "hessenberg")
    for place, (before, entry) in enumerate(zip((0, *reach), reach)):
        where = f"hessenberg {brief(list(reach))} has hessenberg[{place}] = {brief(entry)}"
        if place and entry < before:
            raise ValueError(f"{where}: it falls from {before}, and must not fall")
        if not place < entry <= len(reach):
            raise ValueError(f"{where}: cell {place + 1} must have a value from {place + 1} to {len(reach)}")
    return [cell - bisect(reach, cell) for cell in range(len(reach))]
