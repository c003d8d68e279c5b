"""The table command, which never loads Sage."""

from argparse import Namespace
from collections.abc import Iterator
from contextlib import ExitStack, closing
from math import comb
from typing import Any

from ..._convert.arguments import read_basis_name, read_statistic
from ..._convert.shapes import BYTES_PER_PART, read_core, read_length
from ..._engine.questions.basis import Basis
from ..._engine.questions.statistics import by_statistic_or_root
from ..._engine.shapes.cores import partitions_over, total_for_a_bar
from ..._engine.shapes.paths import dyck_words
from ..._runtime.integers import read_integer
from ..._runtime.memory import require
from ..._tables import records
from ..._tables.jobs import PathJob, ShapeJob
from ..._tables.stream import stream
from .. import output
from ..files.path_file import checked_paths
from ..files.shape_file import checked_shapes
from ..notation import parse_list
from ..processes import executor_of


def run(arguments: Namespace) -> None:
    basis = read_basis_name(arguments.basis or ("e" if arguments.chromatic else "m"))
    statistic = read_statistic(arguments.statistic or "cospin")
    of_paths = arguments.paths is not None or (arguments.file is not None and arguments.k is None)
    with ExitStack() as stack:
        job, total, values = _paths(arguments, basis, stack) if of_paths else _shapes(arguments, basis, stack)
        executor = stack.enter_context(executor_of(arguments))
        results = stack.enter_context(closing(stream(values, total, job, executor, arguments.store, None)))
        for _, item, expansion in results:
            if of_paths:
                fields = records.path_fields(item, arguments.chromatic)
            else:
                fields = records.shape_fields(item) | {"k": arguments.k}
            terms, halves = by_statistic_or_root(expansion, statistic)
            try:
                output.write_function(terms, halves, "asc" if of_paths else statistic, basis, fields, arguments)
            except ValueError as error:
                raise ValueError(f"at {job.describe(item)}: {error}") from None


def _paths(arguments: Namespace, basis: Basis, stack: ExitStack) -> tuple[PathJob, int | None, Iterator[Any]]:
    if arguments.k is not None or arguments.core is not None or arguments.statistic:
        raise ValueError("paths take none of -k, --core and --statistic, and a file of shapes needs -k")
    job = PathJob(arguments.chromatic, basis)
    if arguments.paths is None or not arguments.paths.strip().removeprefix("-").isdecimal():
        return job, *stack.enter_context(checked_paths(arguments.paths or arguments.file, arguments.chromatic))
    size = read_integer(int(arguments.paths), "--paths", least=0)
    require(BYTES_PER_PART * size, "a path of so many cells")
    return job, comb(2 * size, size) // (size + 1) if size <= 200 else None, dyck_words(size)


def _shapes(arguments: Namespace, basis: Basis, stack: ExitStack) -> tuple[ShapeJob, int | None, Iterator[Any]]:
    if arguments.chromatic:
        raise ValueError("--chromatic goes with --paths or a file of paths, and without -k")
    if arguments.k is None:
        raise ValueError("-k, the length of the ribbons, is required with --ribbons and --size")
    k = read_length(arguments.k)
    if arguments.file is not None:
        if arguments.core is not None:
            raise ValueError("--core goes with --ribbons or --size, not with a file")
        return ShapeJob(k, basis), *stack.enter_context(checked_shapes(arguments.file, k))
    core = read_core(parse_list(arguments.core or "", "core"), k)
    if arguments.size is None:
        ribbons = read_integer(arguments.ribbons, "--ribbons", least=0)
    else:
        ribbons, spare = divmod(arguments.size - sum(core), k)
        if spare or ribbons < 0:
            raise ValueError(
                f"--size {arguments.size} must be the {sum(core)} cells of the core plus a multiple of k={k}; "
                "--ribbons counts ribbons"
            )
    return ShapeJob.over(core, ribbons, k, basis), total_for_a_bar(ribbons, k), partitions_over(core, ribbons, k)
