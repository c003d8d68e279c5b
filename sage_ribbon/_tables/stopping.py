"""Stopping a task that has started, which no executor does by itself."""

import os
import tempfile
import time
from collections.abc import Callable, Iterable
from concurrent.futures import Future
from contextlib import suppress
from pathlib import Path
from typing import Any

_SECONDS_BETWEEN_LOOKS = 0.1


class Abandoned(Exception):
    """Nobody waits for this task any more."""


class Checkpoint:
    """What a task calls whenever it reports progress."""

    def __init__(self, is_abandoned: Callable[[], bool]) -> None:
        self.is_abandoned, self.next_look = is_abandoned, 0.0

    def __call__(self) -> None:
        if time.monotonic() > self.next_look:
            if self.is_abandoned():
                raise Abandoned
            self.next_look = time.monotonic() + _SECONDS_BETWEEN_LOOKS


class StopFile:
    """A signal that any thread or process of this machine can see. The file exists only while tasks are stopping."""

    def __init__(self) -> None:
        self.path = Path(tempfile.gettempdir(), f"sage-ribbon-stop-{os.urandom(12).hex()}")

    def stop(self, futures: Iterable[Future[Any]]) -> None:
        running = [future for future in futures if not future.cancel() and not future.done()]

        def tidy(_: Future[Any]) -> None:
            if all(future.done() for future in running):
                self.path.unlink(missing_ok=True)

        if running:
            # Without the file, the tasks only run to their end.
            with suppress(OSError):
                self.path.touch()
        for future in running:
            future.add_done_callback(tidy)
