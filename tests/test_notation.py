"""The parser of shapes, and files of shapes."""

import pytest
from examples import partitions
from hypothesis import given, settings
from hypothesis import strategies as st

from sage_ribbon import ResourceLimitError, options
from sage_ribbon._cli.notation import parse_shape, parse_tuple
from sage_ribbon._cli.shape_file import checked_shapes
from sage_ribbon._shapes import read_shape


@pytest.mark.parametrize(
    "text",
    ["3,1,1", "3 1 1", "[3, 1, 1]", "(3,1,1,)", "3,1^2", " 3 , 1 ^ 2 ", "3 1**2", "3,1^{2}", "[3,2^0,1,1]", "3\t1\t1"],
)
def test_ways_to_type_a_partition(text):
    assert parse_shape(text) == [3, 1, 1]


@pytest.mark.parametrize("text", ["3,3/1", "3^2 / 1", "[3,3]/[1]", "[[3,3],[1]]", "[3, 3], [1]", "((3,3),(1,))"])
def test_ways_to_type_a_skew_shape(text):
    assert parse_shape(text) == [[3, 3], [1]]


@pytest.mark.parametrize(
    "text",
    ["3,,1", "3.5", "3^", "^2", "3^-1", "3^2^2", "[3,1", "3,1)", "[3,1)", "3/2/1", "3-1", "3,2 1", "1e3", "[3]1", "x",
     "__import__('os')", "[" * 5000, "3²", "9" * 5000],
)  # fmt: skip
def test_what_is_no_shape(text):
    with pytest.raises(ValueError, match="cannot read the shape"):
        parse_shape(text)


def test_tuples():
    expected = [[2, 1], [[3], [1]], []]
    for words in (["2,1", "3/1", "-"], ["2,1; 3/1;"], ["2", "1", "|", "3/1", "|", "[]"], ["[[2,1],[[3],[1]],[]]"]):
        assert parse_tuple(words) == expected


@given(partitions(8, 30))
def test_what_sage_prints_is_read_back(parts):
    assert parse_shape(str(parts)) == parts
    assert parse_shape(f"{parts} / []") == [parts, []]


@settings(max_examples=2000)
@given(st.text("0123456789,,,  ^/[]()-{}*+.\t", max_size=16) | st.text(max_size=8))
def test_any_text_is_a_shape_or_a_clear_error(text):
    options.memory_limit = 10**6
    try:
        outer, inner = read_shape(parse_shape(text), 1)
    except (TypeError, ValueError, ResourceLimitError) as error:
        assert "shape" in str(error)
    else:
        assert list(outer) == sorted(outer, reverse=True)
        assert all(0 < a <= b for a, b in zip(inner, outer))


def read(tmp_path, content):
    (tmp_path / "shapes").write_bytes(content)
    with checked_shapes(str(tmp_path / "shapes"), 2) as (count, shapes):
        found = list(shapes)
    assert count == len(found)
    return found


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_files_as_people_save_them(tmp_path, encoding, end):
    lines = [
        "# café",
        "shape",
        "",
        "4,2",
        "[3, 3]  # two rows",
        '"2,2",,',
        "4;2;;",
        '"4","2",""',
        "  3,2/1",
        "4\t2",
        "[]",
    ]
    straight = [((4, 2), ()), ((3, 3), ()), ((2, 2), ()), ((4, 2), ()), ((4, 2), ())]
    assert read(tmp_path, end.join(lines).encode(encoding)) == [*straight, ((3, 2), (1,)), ((4, 2), ()), ((), ())]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"2,2\n\n2,3\n", "line 3.*must not increase"),
        (b"2,x\n", "line 1"),
        (b"l,1\n", "line 1"),
        (b"NaN,2,2\n", "line 1"),
        (b"2\n#N/A,2,2\n", "line 2"),
        (b"2\n4,#REF!,2\n", "line 2"),
        (b"shape\n2\nshape\n", "line 3"),
        (b"2\n4,2;2\n", "line 2"),
        (b"2\n4,2\t2\n", "line 2"),
        (b'2\n"4,2","2"\n', "line 2"),
        (b"2\n3/\n", "line 2.*not a multiple"),
        (b"2\n2^999999999999\n", "line 2.*memory_limit"),
        (b"# nothing\n", "no shape"),
    ],
)
def test_a_bad_line_is_reported_with_its_number(tmp_path, content, message):
    with pytest.raises(ValueError, match=message):
        read(tmp_path, content)
