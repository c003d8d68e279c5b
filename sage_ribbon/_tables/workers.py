"""An executor, as a table sees it."""

import os
from collections.abc import Iterable
from concurrent.futures import BrokenExecutor, Executor, Future
from typing import Any

from .._runtime.integers import brief
from .._runtime.settings import chosen
from .batches import Batch, compute_batch, for_a_worker
from .jobs import Job
from .stopping import StopFile


class WorkerError(Exception):
    """The workers failed, not the computation. Its subclasses are also what the executor itself raises."""

    message = ""

    def __str__(self) -> str:
        return self.message

    def saying(self, message: str) -> "WorkerError":
        self.message = message
        return self


class Workers:
    def __init__(self, executor: Executor) -> None:
        self.executor, self.signal = executor, StopFile()

    def count(self) -> int:
        """`Executor` does not tell its size, but the standard ones do."""
        return getattr(self.executor, "_max_workers", None) or os.cpu_count() or 1

    def submit(self, job: Job, items: list[Any]) -> Future[Any]:
        return self.executor.submit(
            compute_batch, job, items, for_a_worker(chosen.memory_limit, self.signal.path.exists)
        )

    def stop(self, futures: Iterable[Future[Any]]) -> None:
        self.signal.stop(futures)

    def batch(self, future: Future[Any]) -> Batch:
        return future.result()

    def explain(self, error: Exception, subject: str) -> Exception:
        """Return the error to raise for a task that could not be sent, or did not come back."""
        if isinstance(error, BrokenExecutor):
            return type(error)(f"a worker was killed while {subject} was being computed; with a store, a rerun resumes")
        return error


def check_executor(executor: object) -> None:
    if executor is not None and not isinstance(executor, Executor):
        raise TypeError(
            f"executor must be a concurrent.futures.Executor, not {brief(executor)}; "
            "a Dask client gives one with get_executor()"
        )
