"""The commands llt and chromatic, which never load Sage."""

from argparse import Namespace
from itertools import chain
from typing import Any

from ..._convert.arguments import read_basis_name, read_max_length, read_statistic
from ..._convert.paths import read_one_path
from ..._convert.shapes import read_length, read_skew
from ..._convert.terms import shape_expansion, tuple_terms
from ..._engine.ask import path_terms
from ..._engine.questions.answers import Terms
from ..._engine.questions.basis import Basis
from ..._engine.questions.statistics import by_statistic_or_root
from ..._tables import records
from .. import output
from ..notation import parse_cells, parse_list, parse_path, parse_tuple, path_items, tuple_items
from ..notes import Notes, note


def run(arguments: Namespace) -> None:
    chromatic = arguments.command == "chromatic"
    basis, halves = read_basis_name(arguments.basis or ("e" if chromatic else "m")), False
    inputs = ["path", "area", "hessenberg", *(["word"] if chromatic else ["shape", "tuple"])]
    if sum(bool(getattr(arguments, name)) for name in inputs) != 1:
        others = "" if chromatic else "either a shape and -k, or --tuple, or "
        raise ValueError(
            f"give {others}one of --path, --area and --hessenberg (see sage-ribbon {arguments.command} --help)"
        )
    if not chromatic and not arguments.tuple and (arguments.offsets or arguments.normalize):
        raise ValueError("--offsets and --normalize go with --tuple")
    if not chromatic and not arguments.shape and (arguments.k is not None or arguments.statistic):
        kind = "a tuple is counted by inversions" if arguments.tuple else "a path is counted by ascents"
        raise ValueError(f"{kind}, and takes neither -k nor --statistic")

    if chromatic or not (arguments.shape or arguments.tuple):
        statistic, (terms, fields) = "asc", _of_path(arguments, chromatic, basis)
    elif arguments.tuple:
        statistic, (terms, fields) = "inv", _of_tuple(arguments, basis)
    else:
        k, statistic, notes = read_length(arguments.k), read_statistic(arguments.statistic or "cospin"), Notes()
        shape = notes.read_shape(" ".join(arguments.shape), k)
        notes.show()
        expansion, fields = (
            shape_expansion(shape, k, basis, arguments.max_length),
            {**records.shape_fields(shape), "k": k},
        )
        terms, halves = by_statistic_or_root(expansion, statistic)
    output.write_function(terms, halves, statistic, basis, fields, arguments)


def _of_path(arguments: Namespace, chromatic: bool, basis: Basis) -> tuple[Terms, dict[str, Any]]:
    words = arguments.path or (arguments.word if chromatic else None)
    area, hessenberg = (
        parse_cells(" ".join(given), name) if (given := getattr(arguments, name)) else None
        for name in ("area", "hessenberg")
    )
    word = read_one_path(parse_path(" ".join(words)) if words else None, area, hessenberg, chromatic)
    if words and path_items(" ".join(words))[1:]:
        note(f"joined the words into the one path {word}; for several paths, use table --paths with a file")
    max_length = None if chromatic else read_max_length(arguments.max_length, basis)
    return path_terms(word, chromatic, basis, max_length), records.path_fields(word, chromatic)


def _of_tuple(arguments: Namespace, basis: Basis) -> tuple[Terms, dict[str, Any]]:
    shapes, notes = [shape for words in arguments.tuple for shape in parse_tuple(words)], Notes()
    for i, (text, shape) in enumerate(zip(chain.from_iterable(map(tuple_items, arguments.tuple)), shapes)):
        notes.check_spelling(text, read_skew(shape, f"shapes[{i}]")[0])
    notes.show()
    offsets = parse_list(" ".join(arguments.offsets), "offsets") if arguments.offsets else [0] * len(shapes)
    terms = tuple_terms(shapes, offsets, arguments.normalize, basis, arguments.max_length)
    return terms, {"shapes": shapes, "offsets": offsets, "normalize": arguments.normalize}
