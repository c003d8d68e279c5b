"""The Schensted correspondence for ribbons."""

import itertools
import random
from collections import Counter

import passagemath_combinat as sage
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sage_ribbon import RibbonTableau, RibbonTableaux, ribbon_rsk, ribbon_rsk_inverse, ribbon_shapes


@pytest.mark.parametrize(("k", "core"), [(1, []), (2, []), (2, [2, 1]), (3, [3, 1]), (4, [1, 1])])
def test_it_is_a_bijection(k, core):
    letters = list(itertools.product((1, 2, 3), (1, 2), range(k)))
    words = [list(word) for word in itertools.combinations_with_replacement(letters, 3)]
    images = [ribbon_rsk(word, k, core) for word in words]
    pairs = [
        pair
        for shape in ribbon_shapes(3, k, core)
        for pair in itertools.product(RibbonTableaux(shape, k=k, max_entry=2), RibbonTableaux(shape, k=k, max_entry=3))
    ]
    assert Counter(images) == Counter(pairs)
    assert [ribbon_rsk_inverse(P, Q) for P, Q in images] == words


@given(st.integers(1, 5), st.data())
def test_colours_become_spin_and_swapping_swaps(k, data):
    word = data.draw(st.lists(st.tuples(st.integers(1, 6), st.integers(1, 6), st.integers(0, k - 1)), max_size=25))
    core = sage.Partition([5, 3, 3, 1]).core(k)
    P, Q = ribbon_rsk(word, k, core)
    assert P.spin() + Q.spin() == sum(colour for _, _, colour in word)
    assert sorted(ribbon.label for ribbon in P.ribbons()) == sorted(bottom for _, bottom, _ in word)
    assert P.inner_shape() == core
    assert ribbon_rsk(Counter((bottom, top, colour) for top, bottom, colour in word), k, core) == (Q, P)
    assert ribbon_rsk_inverse(P, Q) == sorted(word)


@given(st.lists(st.tuples(st.integers(1, 6), st.integers(1, 6)), min_size=1, max_size=20))
def test_single_cells_give_sages_rsk(pairs):
    tops, bottoms = map(list, zip(*sorted(pairs)))
    assert [T.to_list() for T in ribbon_rsk([(*pair, 0) for pair in pairs], 1)] == [
        T.to_list() for T in sage.RSK(tops, bottoms)
    ]


def test_single_cells_are_inserted_by_rows():
    """Schensted: the first row is as long as a longest increasing subsequence."""
    P, Q = ribbon_rsk([(letter, 0) for letter in (2, 4, 1, 5)], 1)
    assert (P.to_list(), Q.to_list()) == ([[1, 4, 5], [2]], [[1, 2, 4], [3]])


def test_a_thousand_letters():
    chance = random.Random(0)
    word = [(bottom, chance.randrange(3)) for bottom in chance.sample(range(1, 1001), 1000)]
    P, Q = ribbon_rsk(word, 3)
    assert P.is_standard() and Q.is_standard()
    assert ribbon_rsk_inverse(P, Q) == [(top, *pair) for top, pair in enumerate(word, 1)]


@pytest.mark.parametrize(
    ("word", "message"),
    [
        ([(1, 0), (1, 2)], r"word\[1\] = \(1, 2\) has the colour 2"),
        ([(1, 1, -1)], "colour -1"),
        ([(1, 0, 0)], "letter 0"),
        ([(1, 0), (1, 1, 0)], r"word\[1\].*do not mix"),
        ([3, (1, 0)], r"word\[0\] = 3"),
        ([(1.5, 0)], r"word\[0\]"),
        ({(1, 0), (2, 0)}, "no order"),
    ],
)
def test_a_bad_word(word, message):
    with pytest.raises(ValueError, match=message):
        ribbon_rsk(word, 2)


def test_a_bad_pair_or_core():
    skew = RibbonTableau([[None, None, 1, 0]])
    for P, Q, message in (
        ([[1, 0]], [[0], [1]], "shape"),
        ([[1, 0]], [[1, 1]], "length 2 and Q of length 1"),
        ([[1, 0]], [[0, 1]], "Q is not a ribbon tableau.*cell"),
        (skew, skew, "2-core"),
    ):
        with pytest.raises(ValueError, match=message):
            ribbon_rsk_inverse(P, Q)
    with pytest.raises(ValueError, match="not a 2-core"):
        ribbon_rsk([], 2, [2])


def test_sages_permutations_are_words():
    coloured = sage.ColoredPermutations(3, 3)([[1, 0, 2], [3, 1, 2]])
    assert ribbon_rsk(coloured, 3) == ribbon_rsk([(3, 1), (1, 0), (2, 2)], 3)
    expected = ribbon_rsk([(2, 1), (1, 0), (3, 0)], 2)
    assert ribbon_rsk(sage.SignedPermutations(3)([-2, 1, 3]), 2) == ribbon_rsk([-2, 1, 3], 2) == expected
    assert ribbon_rsk(sage.Permutation([2, 1]), 3) == ribbon_rsk([(2, 0), (1, 0)], 3)
    for word, message in (([-1], "only for k=2"), ([1, 0], "nonzero"), ({1, 2}, "no order")):
        with pytest.raises(ValueError, match=message):
            ribbon_rsk(word, 3)
