"""Writing a polynomial or a symmetric function: as text, LaTeX or JSON, and at the value of --q if that is given."""

import json
from argparse import Namespace
from collections.abc import Sequence
from fractions import Fraction
from math import isqrt

from .._engine.questions.answers import Terms
from .._engine.questions.basis import Basis
from .._tables import records
from .._tables.records import Number, Record
from . import printing


def write(value: object, flush: bool = False) -> None:
    print(json.dumps(value, default=int), flush=flush)


def write_polynomial(row: Sequence[Number], halves: bool, fields: Record, arguments: Namespace) -> None:
    if arguments.q is not None:
        row, halves, fields = [_at(row, halves, arguments.q)], False, fields | {"q": records.plain(arguments.q)}
    text = printing.polynomial(row, halves, arguments.latex)
    if arguments.json:
        write(fields | {"polynomial": text, "coefficients": records.by_exponent(row, halves)})
    else:
        print(text)


def write_function(
    terms: Terms, halves: bool, statistic: str, basis: Basis, fields: Record, arguments: Namespace
) -> None:
    rows = records.coefficients(terms, basis)
    if arguments.q is not None:
        rows = [(index, [value]) for index, row in rows if (value := _at(row, halves, arguments.q))]
        halves, fields = False, fields | {"q": records.plain(arguments.q)}
    if arguments.json:
        write(fields | records.function_fields(rows, statistic, basis, halves), flush=True)
    else:
        print(printing.linear_combination(rows, basis.symbol, halves, arguments.latex))


def _at(row: Sequence[Number], halves: bool, q: Fraction) -> Fraction:
    point = Fraction(isqrt(abs(q.numerator)), isqrt(q.denominator)) if halves else q
    if halves and point * point != q:
        raise ValueError(f"the spins are half-integers, so --q must be the square of a fraction, and {q} is not")
    total = Fraction()
    for coefficient in reversed(row):
        total = total * point + coefficient
    return total
