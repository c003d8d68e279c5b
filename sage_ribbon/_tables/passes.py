"""
One spin polynomial, with its passes on an executor and in a store.

A block of values is a row whose `basis` is "weight W block B of P", for P points. The finished polynomial is the row
"weight W". Each holds a checksum of its own key, and a row that is damaged or misplaced is computed again.
"""

import zlib
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor
from contextlib import closing, suppress
from typing import NamedTuple

from .._engine import ask
from .._engine.algorithms.product.passes import Passes
from .._engine.questions.answers import Expansion, Spins
from .._engine.shapes.abacus import Abacus, Parts
from .._runtime.progress import computation, report
from .database import StorePath
from .jobs import Key
from .store import Store
from .stream import stream, workers_of
from .workers import check_executor

_FINISHED = -1


class _PassJob(NamedTuple):
    """An item is the number of a block."""

    passes: Passes
    together: int = 0
    noun: str = "block"

    def read(self, value: int) -> int:
        return value

    def key(self, item: int) -> Key:
        shape, k, sizes, points = self.passes
        weight, outer, inner = (",".join(map(str, parts)) for parts in (sizes, *shape))
        return str(k), f"weight {weight}" + f" block {item} of {points}" * (item != _FINISHED), outer, inner

    def describe(self, item: int) -> str:
        return f"pass {item}"

    def results(self, items: Sequence[int]) -> Iterator[list[Expansion]]:
        for found in self.passes.run(items):
            yield [self.signed(block, values) for block, values in found.items()]

    def signed(self, item: int, numbers: Sequence[int]) -> Expansion:
        return Expansion(zlib.crc32(" ".join(self.key(item)).encode()), {(): tuple(numbers)})


class _Runner(NamedTuple):
    executor: Executor | None
    path: StorePath | None
    workers: int

    def run(self, passes: Passes, blocks: range) -> dict[int, Sequence[int]]:
        job = _PassJob(passes)
        found = _stored(job, blocks, self.path)
        missing = [block for block in blocks if block not in found]
        if self.executor:
            with closing(stream(missing, None, job, self.executor, self.path, False)) as results:
                for done, (block, _, result) in enumerate(results, 1):
                    found[block] = result.by_cospin[()]
                    report(done / len(missing))
            return found
        for values in passes.run(missing):
            found |= values
            _keep(job, values, self.path)
        return found


@computation("spin polynomial")
def weight_spins(abacus: Abacus, weight: Parts, executor: Executor | None, path: StorePath | None) -> Spins:
    check_executor(executor)
    job = _PassJob(Passes(abacus.shape, abacus.k, tuple(sorted(filter(None, weight), reverse=True)), 0))
    if numbers := _stored(job, [_FINISHED], path).get(_FINISHED):
        return Spins(numbers[0], tuple(numbers[1:]))
    spins = ask.weight_spins(
        abacus, weight, runner=_Runner(executor, path, workers_of(executor).count() if executor else 0)
    )
    _keep(job, {_FINISHED: [spins.low, *spins.by_spin]}, path)
    return spins


def _stored(job: _PassJob, items: Sequence[int], path: StorePath | None) -> dict[int, Sequence[int]]:
    found: dict[int, Sequence[int]] = {}
    if path is not None:
        store = Store(path, job)
        rows = {item: pieces for item, pieces in zip(items, store.find(items)) if pieces}
        for item, pieces in rows.items():
            with suppress(ValueError, KeyError):
                result = store.unpack(item, pieces)
                if result == job.signed(item, result.by_cospin[()]):
                    found[item] = result.by_cospin[()]
        store.discard([item for item in rows if item not in found])
    return found


def _keep(job: _PassJob, found: dict[int, list[int]], path: StorePath | None) -> None:
    if path is not None:
        Store(path, job).put((item, job.signed(item, numbers)) for item, numbers in found.items())
