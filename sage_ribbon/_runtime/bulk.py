"""Making very many objects quickly, and letting go of them without holding up Ctrl-C."""

import gc
import os
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any, TypeVar

# Freeing more pairs than this is a pause that a user would notice.
_MANY = 50_000
_BYTES_AHEAD = 1 << 20

_Item = TypeVar("_Item")

_pauses: set[object] = set()


def _resume_after_fork() -> None:
    """The thread that paused the collector does not exist in a forked child."""
    if _pauses:
        _pauses.clear()
        gc.enable()


os.register_at_fork(after_in_child=_resume_after_fork)


def _paused() -> Callable[[], None]:
    """Stop the collector, and return what starts it again."""
    collecting, pause = gc.isenabled(), object()

    def resume() -> None:
        if collecting:
            gc.enable()
            _pauses.discard(pause)

    if collecting:
        _pauses.add(pause)
        gc.disable()
    return resume


@contextmanager
def no_garbage() -> Iterator[None]:
    """For a stage that keeps the many objects it makes. Looking for garbage among them takes a third of the time."""
    resume = _paused()
    try:
        yield
    finally:
        resume()


def in_batches(items: Iterator[_Item], bytes_each: int) -> Iterator[_Item]:
    """Make items ahead of their use, with the collector stopped: never more than were used, nor more than a few."""
    count = 1
    while True:
        with no_garbage():
            batch = list(islice(items, count))
        if not batch:
            return
        yield from batch
        count = min(2 * count, _BYTES_AHEAD // bytes_each + 1)


def bulk_dict(pairs: Iterable[tuple[Any, Any]]) -> dict[Any, Any]:
    """Return `dict(pairs)`, with the collector stopped."""
    made: dict[Any, Any] = {}

    def discard() -> None:
        while made:
            made.popitem()
        resume()

    resume = _paused()
    try:
        made.update(pairs)
    except BaseException:
        if len(made) > _MANY:
            threading.Thread(target=discard, daemon=True).start()
        else:
            discard()
        raise
    resume()
    return made
