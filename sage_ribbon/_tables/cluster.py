"""The workers of a Dask cluster."""

import pickle
import sys
import time
from concurrent.futures import CancelledError, Executor, Future
from contextlib import suppress
from functools import cache
from typing import Any

from distributed import KilledWorker, get_worker

from .._runtime.errors import ResourceLimitError
from .._runtime.settings import chosen, memory_limit
from .batches import Batch, compute_batch, for_a_worker
from .jobs import Job
from .workers import WorkerError, Workers

# Dask pauses a worker at 0.8 of its limit and kills it at 0.95. A result also needs room to be sent.
_SHARE_OF_LIMIT = 0.7
# Workers may still be on their way, so after this time the table says so and goes on waiting.
_SILENT_SECONDS = 2


class _Killed(WorkerError, KilledWorker):
    pass


class _Lost(WorkerError, CancelledError):
    pass


class Cluster(Workers):
    def __init__(self, executor: Executor) -> None:
        super().__init__(executor)
        self.client = executor._client  # type: ignore[attr-defined]
        self.address = getattr(self.client.scheduler, "address", "its address")
        self.threads, self.staffed_at, self.warned = 1, time.monotonic(), False

    def count(self) -> int:
        if self.client.status == "running":
            # If the scheduler is gone, the tasks say so.
            with suppress(OSError, CancelledError):
                self.threads = sum(self.client.nthreads(callback_timeout=1).values())
        if self.threads:
            self.staffed_at, self.warned = time.monotonic(), False
        elif not self.warned and time.monotonic() > self.staffed_at + _SILENT_SECONDS:
            print(f"sage-ribbon: the Dask scheduler at {self.address} has no workers; waiting for one", file=sys.stderr)
            self.warned = True
        return max(self.threads, 1)

    def submit(self, job: Job, items: list[Any]) -> Future[Any]:
        # Dask retries for ever a task that it cannot unpickle. This one travels by value, and fails like any other.
        def relay(payload: bytes) -> bytes:
            function, *arguments = pickle.loads(payload)
            return pickle.dumps(function(*arguments))

        payload = pickle.dumps((_compute_within_limit, job, items, chosen.memory_limit))
        # Pure tasks with equal arguments share one key, and cancelling one would cancel them all.
        return self.executor.submit(relay, payload, pure=False)  # type: ignore[call-arg]

    def batch(self, future: Future[Any]) -> Batch:
        return pickle.loads(future.result())

    def explain(self, error: Exception, subject: str) -> Exception:
        resume = "with a store, a rerun resumes"
        if isinstance(error, KilledWorker):
            deaths = f"{error.allowed_failures + 1} times, perhaps for lack of memory"
            return _Killed(*error.args).saying(
                f"a Dask worker was killed while computing {subject} ({deaths}); {resume}"
            )
        if isinstance(error, (ImportError, AttributeError)) and "sage_ribbon" in str(error):
            return ImportError(f"a Dask worker lacks this version of sage_ribbon ({error}); install it on every worker")
        if isinstance(error, CancelledError) or self.client.status != "running":
            cause = "went away, or cancelled the task,"
            return _Lost().saying(f"the Dask scheduler at {self.address} {cause} before {subject} was done; {resume}")
        return error


def _compute_within_limit(job: Job, items: list[Any], memory: int | None) -> Batch:
    worker = get_worker()
    task = worker.state.tasks[worker.get_current_task()]

    def is_abandoned() -> bool:
        # Dask cannot stop a thread. It marks a running task that the scheduler has let go.
        return task.state == "cancelled"

    if not (limit := worker.memory_manager.memory_limit):
        return compute_batch(job, items, for_a_worker(memory, is_abandoned))
    share = max(int(_SHARE_OF_LIMIT * limit - _memory_at_rest()) // worker.state.nthreads, 1 << 20)
    if share >= (memory or memory_limit()):
        return compute_batch(job, items, for_a_worker(memory, is_abandoned))
    batch = compute_batch(job, items, for_a_worker(share, is_abandoned))
    if isinstance(batch.error, ResourceLimitError):
        refusal = str(batch.error).partition("; to lift it")[0]
        return batch._replace(error=ResourceLimitError(f"{refusal}; to lift it, raise the Dask workers' memory_limit"))
    return batch


@cache
def _memory_at_rest() -> int:
    return get_worker().monitor.get_process_memory()
