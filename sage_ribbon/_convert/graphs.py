"""Graphs as users give them. Those of Dyck paths are the unit interval graphs, suitably ordered."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import pairwise

from .._runtime.integers import brief

Neighbours = dict[Hashable, set[Hashable]]


def area_of_graph(graph: object) -> list[int]:
    vertices, edges = _vertices_and_edges(graph)
    neighbours: Neighbours = {vertex: set() for vertex in vertices}
    for one, other in edges:
        if one == other:
            raise ValueError(f"graph has a loop at {brief(one)}, and the graph of a Dyck path has none")
        neighbours.setdefault(one, set()).add(other)
        neighbours.setdefault(other, set()).add(one)
    try:
        order = sorted(neighbours)  # type: ignore[type-var]
        if not all(before < after for before, after in pairwise(order)):  # type: ignore[operator]
            raise TypeError("they are only partly ordered")
    except TypeError as error:
        raise TypeError(f"the vertices of graph are taken in sorted order, but cannot be sorted: {error}") from None
    if getattr(graph, "is_directed", bool)() and (arcs := [edge for edge in edges if edge[0] > edge[1]]):  # type: ignore[operator]
        raise ValueError(f"graph has the arc {brief(arcs[0])}, but ascents go from the smaller vertex to the greater")
    if (area := _area(order, neighbours)) is not None:
        return area
    if (area := _area(better := _best_order(order, neighbours), neighbours)) is not None:
        raise ValueError(
            "graph is not that of a Dyck path with its vertices in sorted order, and q depends on the order; "
            f"in the order {better} it is, so pass area={area}"
        )
    raise ValueError(f"graph is not a unit interval graph: {_obstacle(order, neighbours)}")


def _vertices_and_edges(graph: object) -> tuple[list[Hashable], list[tuple[Hashable, Hashable]]]:
    """In a list of edges, the vertices are their ends."""
    vertices, edges = getattr(graph, "vertices", getattr(graph, "nodes", None)), getattr(graph, "edges", graph)
    vertices, edges = (part() if callable(part) else part for part in (vertices, edges))
    if (
        isinstance(edges, (str, bytes))
        or not isinstance(edges, Iterable)
        or (edges is graph and isinstance(edges, Mapping))
    ):
        raise TypeError(f"graph must be a list of edges, or a graph of Sage or NetworkX, not {brief(graph)}")
    pairs = []
    for edge in edges:
        ends = tuple(edge) if isinstance(edge, Iterable) and not isinstance(edge, (str, bytes)) else ()
        # Sage writes an edge with its label.
        if not (len(ends) == 2 or (len(ends) == 3 and (vertices is not None or ends[2] is None))):
            raise ValueError(f"an edge of graph must be a pair of vertices, not {brief(edge)}")
        pairs.append((ends[0], ends[1]))
    if getattr(graph, "has_multiple_edges", bool)() or (
        getattr(graph, "is_multigraph", bool)() and len(set(pairs)) < len(pairs)
    ):
        raise ValueError("graph has multiple edges, and the graph of a Dyck path has none")
    return list(vertices) if isinstance(vertices, Iterable) else [], pairs


def _area(order: Sequence[Hashable], neighbours: Neighbours) -> list[int] | None:
    """Each vertex must be joined to just the last few before it, and those to each other."""
    places, area = {vertex: place for place, vertex in enumerate(order)}, [-1]
    for place, vertex in enumerate(order):
        earlier = [places[other] for other in neighbours[vertex] if places.get(other, place) < place]
        if min(earlier, default=place) != place - len(earlier) or len(earlier) > area[-1] + 1:
            return None
        area.append(len(earlier))
    return area[1:]


def _best_order(vertices: Sequence[Hashable], neighbours: Neighbours) -> list[Hashable]:
    """If any order does, this one does (Corneil, Kim, Natarajan, Olariu and Sprague): by distance from one end."""
    left, order = dict.fromkeys(vertices), []
    inside = {vertex: neighbours[vertex] & left.keys() for vertex in vertices}

    def distances(start: Hashable) -> dict[Hashable, int]:
        found, queue = {start: 0}, [start]
        for vertex in queue:
            for other in inside[vertex] - found.keys():
                found[other] = found[vertex] + 1
                queue.append(other)
        return {vertex: found[vertex] for vertex in left if vertex in found}

    while left:
        first = distances(next(reversed(left)))
        level = distances(min(first, key=lambda vertex: (-first[vertex], len(inside[vertex]))))
        order += sorted(level, key=lambda v: (level[v], sum(level[other] - level[v] for other in inside[v])))
        left = {vertex: None for vertex in left if vertex not in level}
    return order


def _obstacle(vertices: Sequence[Hashable], neighbours: Neighbours) -> str:
    """Drop vertices while no order does. By Roberts's theorem, one of four graphs is left."""
    kept, step = list(vertices), len(vertices)
    while step := step // 2:
        for start in reversed(range(0, len(kept), step)):
            fewer = kept[:start] + kept[start + step :]
            if _area(_best_order(fewer, neighbours), neighbours) is None:
                kept = fewer
    degrees = sorted(len(neighbours[vertex] & set(kept)) for vertex in kept)
    names = {3: "a claw" if len(kept) == 4 else "a net", 4: "a tent (a 3-sun)", 2: "a cycle with no chord"}
    return f"its vertices {brief(kept)} form {names[degrees[-1]]}"
