"""Tables of LLT polynomials, for long experiments."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor
from contextlib import closing
from typing import Any, SupportsIndex

from .._convert.arguments import read_statistic
from .._convert.functions import read_functions, read_integer_basis
from .._convert.results import skew_partition
from .._convert.shapes import is_of_sage_class, read_length, refuse_skew_partition
from .._convert.types import BasisLike, PathLike, ShapeLike, SymmetricFunction, VariableLike
from .._convert.variable import DEFAULT_Q
from .._engine.questions.answers import Expansion, Terms
from .._engine.questions.basis import Basis
from .._engine.questions.statistics import by_statistic
from .._engine.shapes.cores import total_for_a_bar
from .._runtime.integers import brief
from .._runtime.sage_names import SkewPartition
from .._tables.contents import stored_records
from .._tables.database import Database, StorePath
from .._tables.jobs import PathJob, ShapeJob
from .._tables.stream import stream
from .._tables.workers import check_executor
from ..shapes import RibbonShapes, ShapeIterator, ribbon_shapes

__all__ = ["llt_path_table", "llt_table", "read_store", "ribbon_shapes"]


def llt_table(
    shapes: Iterable[ShapeLike],
    k: SupportsIndex,
    *,
    statistic: str = "cospin",
    basis: BasisLike = "monomial",
    q: VariableLike | None = DEFAULT_Q,
    executor: Executor | None = None,
    store: StorePath | None = None,
    progress: bool | None = None,
) -> Iterator[tuple[SkewPartition, SymmetricFunction | Terms]]:
    r"""
    Iterate over some shapes together with their LLT polynomials.

    INPUT:

    - ``shapes`` -- any iterable of shapes, even an endless one. The shapes of :class:`RibbonShapes`,
      passed as they are, share their work and are much faster than a list.
    - ``k``, ``statistic``, ``basis``, ``q`` -- as for :func:`llt_polynomial`. With ``q=None`` no Sage objects
      are made: a shape is the tuples ``(outer, inner)``, and a polynomial is as in :func:`llt_coefficients`.
    - ``executor`` -- any ``concurrent.futures.Executor``; each of its tasks uses one thread
    - ``store`` -- the path of an SQLite file that keeps every result, so that the same call resumes
    - ``progress`` -- whether to show a bar; by default as ``options.progress`` says

    OUTPUT: an iterator of pairs ``(shape, polynomial)``, in the order of ``shapes``. An error on one shape is
    raised in its turn, after the results before it.

    EXAMPLES::

        sage: from sage_ribbon import llt_table
        sage: for shape, f in llt_table([[2, 2], [4, 1]], 2, basis='schur'):
        ....:     print(shape.outer(), shape.inner(), f)
        [2, 2] [] q*s[1, 1] + s[2]
        [4, 1] [2, 1] s[1]
        sage: list(llt_table([[2, 2]], 2, basis='schur', q=None))
        [(((2, 2), ()), {(1, 1): (0, 1), (2,): (1,)})]
    """
    k, (letter, convert) = read_length(k), _read_output(basis, q, read_statistic(statistic))
    _check_arguments(shapes, "shapes", executor, store)
    refuse_skew_partition(shapes, "llt_table([shape], k)")
    shapes = iter(shapes) if isinstance(shapes, RibbonShapes) else shapes
    job, total = ShapeJob(k, letter), _total(shapes)
    if isinstance(shapes, ShapeIterator) and shapes._k == k:
        job, shapes = ShapeJob.over(shapes._core, shapes._ribbons, k, letter), shapes._parts()
    as_result = tuple if q is None else skew_partition

    def table() -> Iterator[tuple[Any, Any]]:
        with closing(stream(shapes, total, job, executor, store, progress)) as results:
            for _, shape, expansion in results:
                yield as_result(shape), convert(expansion)

    return table()


def llt_path_table(
    paths: Iterable[PathLike],
    *,
    chromatic: bool = False,
    basis: BasisLike | None = None,
    q: VariableLike | None = DEFAULT_Q,
    executor: Executor | None = None,
    store: StorePath | None = None,
    progress: bool | None = None,
) -> Iterator[tuple[PathLike, SymmetricFunction | Terms]]:
    r"""
    Iterate over some paths together with their LLT polynomials or chromatic functions.

    INPUT:

    - ``paths`` -- any iterable of paths, each a ``DyckWord`` or a string of ``n``, ``e`` and ``d``
    - ``chromatic`` -- whether to compute :func:`chromatic_function` in place of :func:`llt_path_polynomial`
    - ``basis`` -- by default, that function's default
    - ``q``, ``executor``, ``store``, ``progress`` -- as for :func:`llt_table`

    OUTPUT: an iterator of pairs ``(path, function)``, with the paths as they were given and in their order

    EXAMPLES::

        sage: from sage_ribbon import llt_path_table
        sage: list(llt_path_table(DyckWords(2), chromatic=True))
        [([1, 0, 1, 0], e[1, 1]), ([1, 1, 0, 0], (q+1)*e[2])]
        sage: list(llt_path_table(['nde'], q=None))
        [('nde', {(1, 1): (1,)})]
    """
    default = "elementary" if chromatic else "monomial"
    letter, convert = _read_output(default if basis is None else basis, q, "cospin")
    _check_arguments(paths, "paths", executor, store)
    job, total = PathJob(bool(chromatic), letter), _total(paths)

    def table() -> Iterator[tuple[Any, Any]]:
        with closing(stream(paths, total, job, executor, store, progress)) as results:
            for path, _, expansion in results:
                yield path, convert(expansion)

    return table()


def read_store(store: StorePath) -> Iterator[dict[str, Any]]:
    r"""
    Iterate over the LLT polynomials and chromatic functions in a store, in the order in which they were stored.

    It writes nothing, so the file may be read-only, and a table may be adding to it.

    INPUT:

    - ``store`` -- the path of the file

    OUTPUT: a lazy iterator of dictionaries, each as ``json.loads`` reads a line of ``sage-ribbon table``.
    For a shape, the statistic is the cospin.

    EXAMPLES::

        sage: from sage_ribbon import llt_table, read_store
        sage: path = tmp_filename(ext='.sqlite')
        sage: _ = list(llt_table([[2, 2]], 2, basis='schur', store=path))
        sage: record, = read_store(path)
        sage: record['outer'], record['k'], record['terms']
        ([2, 2], 2, [{'coefficients': [1], 'partition': [2]}, {'coefficients': [0, 1], 'partition': [1, 1]}])
    """
    return stored_records(store)


def _read_output(basis: Any, q: Any, statistic: str) -> tuple[Basis, Callable[[Expansion], Any]]:
    if q is None:
        return read_integer_basis(basis), lambda expansion: by_statistic(expansion, statistic)
    functions = read_functions(basis, q)
    return functions.kind, lambda expansion: functions.of_expansion(expansion, statistic)


def _check_arguments(values: Any, name: str, executor: Any, store: Any) -> None:
    if isinstance(values, (str, bytes)) or not isinstance(values, Iterable) or is_of_sage_class(values, "DyckWord"):
        raise TypeError(f"{name} must be an iterable of {name}, not {brief(values)}")
    check_executor(executor)
    if store is not None:
        Database(store)  # Refuse a wrong file now, not at the first result.


def _total(values: Any) -> int | None:
    """Not for every sized object: Sage counts some of its sets by listing them."""
    if isinstance(values, ShapeIterator):
        total = total_for_a_bar(values._ribbons, values._k)
        return total and total - values._taken
    if is_of_sage_class(values, "CompleteDyckWords_size"):
        return int(values.cardinality())
    return len(values) if isinstance(values, (list, tuple)) else None
