"""Graphs in place of paths."""

import ast
import re
from itertools import combinations, permutations
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sage_ribbon import chromatic_function, llt_path_polynomial


def graph(size, edges):
    """With Sage's two methods."""
    return SimpleNamespace(vertices=lambda: list(range(size)), edges=lambda: [(*edge, None) for edge in edges])


def is_of_a_path(order, edges):
    joined = {frozenset(edge) for edge in edges}
    return all({a, c} not in joined or ({a, b} in joined and {b, c} in joined) for a, b, c in combinations(order, 3))


@given(st.sets(st.sampled_from(list(combinations(range(6), 2)))))
def test_no_graph_is_answered_in_silence(edges):
    if is_of_a_path(range(6), edges):
        area = [sum(b == cell for _, b in edges) for cell in range(6)]
        assert llt_path_polynomial(graph=graph(6, edges)) == llt_path_polynomial(area=area)
        return
    with pytest.raises(ValueError, match=r"order|unit interval") as refusal:
        chromatic_function(graph=graph(6, edges))
    named = ast.literal_eval(re.search(r"\[.*?\]", str(refusal.value))[0])
    if "area=" in str(refusal.value):
        assert sorted(named) == list(range(6)) and is_of_a_path(named, edges)
    else:
        assert not any(is_of_a_path(order, edges) for order in permutations(named))


@pytest.mark.parametrize(
    ("edges", "message"),
    [
        ("12 13 14 45", "claw"),
        ("12 23 34 45 51", "cycle"),
        ("12 23 13 14 25 36", "net"),
        ("12 23 13 14 24 25 35 16 36", "tent"),
        ("12 13", r"\['2', '1', '3'\].*area=\[0, 1, 1\]"),
        ("11", "loop"),
        ("123", "pair"),
    ],
)
def test_obstacles(edges, message):
    with pytest.raises(ValueError, match=message):
        chromatic_function(graph=list(map(tuple, edges.split())))


def test_kinds_of_graphs():
    expected = chromatic_function(area=[0, 1, 1, 0])
    assert chromatic_function(graph=SimpleNamespace(nodes="abcd", edges=[("b", "a"), ("b", "c")])) == expected
    assert chromatic_function(graph={frozenset((5, 9))}) == chromatic_function(area=[0, 1])
    assert chromatic_function(graph=[]) == 1
    for wrong in (7, "nene", {1: [2]}, [(1, "a")]):
        with pytest.raises(TypeError, match="graph"):
            chromatic_function(graph=wrong)
    with pytest.raises(TypeError, match="exactly one"):
        chromatic_function(area=[0], graph=[])
    with pytest.raises(ValueError, match="arc"):
        chromatic_function(graph=SimpleNamespace(nodes=[1, 2], edges=[(2, 1)], is_directed=lambda: True))
