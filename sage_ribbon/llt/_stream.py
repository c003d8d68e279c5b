"""
A table's results, in order, from an executor and a store, with a bounded look ahead.

Nothing here imports Sage, so a worker starts quickly and stays small.
"""

import os
import sys
import time
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from contextlib import ExitStack, closing
from dataclasses import dataclass
from typing import Any, NamedTuple

from .._engine.abacus import Shape
from .._engine.expansion import Expansion, expand
from .._shapes import read_shape
from ..limits import _limited_to, options
from ._store import Store

# A batch hides the cost of a task and of a commit. It ends after this time, which is also the most work a kill loses.
_BATCH_SECONDS = 0.2
_LARGEST_BATCH = 128


class Batch(NamedTuple):
    """The results of the first shapes of a task, and the error that the next one raised, if it did."""

    results: list[Expansion]
    error: Exception | None
    seconds: float


def compute_batch(shapes: list[Shape], k: int, schur: bool, memory: int | None, threads: int | None) -> Batch:
    results, start = [], time.monotonic()
    with _limited_to(memory, threads):
        for shape in shapes:
            try:
                results.append(expand(shape, k, schur))
            except Exception as error:
                return Batch(results, error.with_traceback(None), time.monotonic() - start)
            if time.monotonic() - start > _BATCH_SECONDS:
                break
    return Batch(results, None, time.monotonic() - start)


@dataclass
class _Entry:
    shape: Shape
    outcome: Expansion | BaseException | None = None


class _Pipeline:
    def __init__(self, shapes: Iterator[Any], k: int, schur: bool, executor: Executor | None, store: Store | None):
        self.source: Iterator[Any] | None = shapes
        self.k, self.schur, self.executor, self.store = k, schur, executor, store
        self.entries: deque[_Entry] = deque()
        self.unsent: deque[_Entry] = deque()
        self.running: dict[Future[Batch], list[_Entry]] = {}
        self.batch, self.delivered = 1, 0
        self.slots, self.slots_until = 1, 0.0

    def results(self) -> Generator[tuple[Shape, Expansion], None, None]:
        try:
            while self.source is not None or self.entries:
                self.send()
                if self.running:
                    wait(self.running, 0 if self.head_is_ready() else 0.5, FIRST_COMPLETED)
                    # `wait` never reports a task that the executor's shutdown cancelled.
                    for future in [future for future in self.running if future.done()]:
                        self.receive(future, self.running.pop(future))
                if self.head_is_ready():
                    entry = self.entries.popleft()
                    if not isinstance(entry.outcome, Expansion):
                        raise entry.outcome  # type: ignore[misc]
                    self.delivered += 1
                    yield entry.shape, entry.outcome
        finally:
            for future in self.running:
                future.cancel()

    def head_is_ready(self) -> bool:
        return bool(self.entries) and self.entries[0].outcome is not None

    def send(self) -> None:
        if self.executor is None:
            if not self.head_is_ready() and (entries := self.next_batch(self.batch)):
                self.record(entries, compute_batch([e.shape for e in entries], self.k, self.schur, None, None))
            return
        if time.monotonic() > self.slots_until:  # A cluster may grow.
            self.slots, self.slots_until = 2 * _workers(self.executor), time.monotonic() + 5
        # Look further ahead only while one slow shape holds up the rest.
        ahead = self.slots * self.batch * (2 if self.head_is_ready() else 32)
        while len(self.running) < self.slots and (entries := self.next_batch(ahead)):
            task = [entry.shape for entry in entries], self.k, self.schur, options._memory_limit, 1
            try:
                self.running[self.executor.submit(compute_batch, *task)] = entries
            except Exception as error:
                self.fail(entries[0], error)

    def next_batch(self, ahead: int) -> list[_Entry]:
        for _ in range(self.batch - len(self.unsent)):
            if self.source is None or len(self.entries) >= ahead:
                break
            self.read(self.source)
        return [self.unsent.popleft() for _ in range(min(self.batch, len(self.unsent)))]

    def read(self, source: Iterator[Any]) -> None:
        entry = _Entry(Shape((), ()))
        try:
            entry.shape = read_shape(next(source), self.k)
            entry.outcome = self.store.get(entry.shape) if self.store else None
        except StopIteration:
            self.source = None
            return
        except Exception as error:
            self.fail(entry, error)
        self.entries.append(entry)
        if entry.outcome is None:
            self.unsent.append(entry)

    def fail(self, entry: _Entry, error: BaseException) -> None:
        """Raise the error in its turn, after the results before it."""
        entry.outcome, self.source = error, None

    def receive(self, future: Future[Batch], entries: list[_Entry]) -> None:
        try:
            batch = future.result()
        except Exception as error:
            self.fail(entries[0], error)
        else:
            self.record(entries, batch)

    def record(self, entries: list[_Entry], batch: Batch) -> None:
        done = len(batch.results)
        if self.store:
            self.store.put((entry.shape, result) for entry, result in zip(entries, batch.results))
        for entry, result in zip(entries, batch.results):
            entry.outcome = result
        if batch.error:
            self.fail(entries[done], batch.error)
        else:
            self.unsent.extendleft(reversed(entries[done:]))
        if self.executor or self.store:
            fitting = int(done * _BATCH_SECONDS / 2 / max(batch.seconds, 1e-6))
            self.batch = max(min(fitting, self.delivered // 4, _LARGEST_BATCH), 1)


def _workers(executor: Executor) -> int:
    """`Executor` does not tell its size, but the standard ones and Dask's do."""
    if count := getattr(executor, "_max_workers", None):
        return count
    if hasattr(client := getattr(executor, "_client", None), "nthreads"):
        return max(sum(client.nthreads().values()), 1)  # type: ignore[union-attr]
    return os.cpu_count() or 1


def stream(
    shapes: Iterable[Any],
    total: int | None,
    k: int,
    schur: bool,
    executor: Executor | None,
    store: Any,
    progress: bool | None,
) -> Generator[tuple[Shape, Expansion], None, None]:
    """Yield each shape with its expansion. A result is in the store before it is yielded."""
    with ExitStack() as stack:
        opened = None if store is None else stack.enter_context(closing(Store(store, k, schur)))
        results = stack.enter_context(closing(_Pipeline(iter(shapes), k, schur, executor, opened).results()))
        if progress is False:
            yield from results
            return
        with _bar(total, forced=bool(progress)) as bar:
            for result in results:
                bar.update()
                yield result


def _bar(total: int | None, forced: bool) -> Any:
    from tqdm import tqdm

    # Plain text, since notebook widgets fail with old or missing ipywidgets. `None` means only on a terminal.
    in_notebook = type(sys.stderr).__module__.startswith("ipykernel")
    return tqdm(total=total, unit=" shapes", delay=0 if forced else 1, disable=False if forced or in_notebook else None)
