"""Making very many objects quickly, and letting go of them without holding up Ctrl-C."""

import gc
import threading
from collections.abc import Iterable
from typing import Any

# Freeing more pairs than this is a pause that a user would notice.
_MANY = 50_000


def bulk_dict(pairs: Iterable[tuple[Any, Any]]) -> dict[Any, Any]:
    """Return `dict(pairs)`. None of the objects is garbage, and looking for some takes a third of the time."""
    collecting = gc.isenabled()
    made: dict[Any, Any] = {}

    def discard() -> None:
        while made:
            made.popitem()
        if collecting:
            gc.enable()

    try:
        if collecting:
            gc.disable()
        made.update(pairs)
    except BaseException:
        if len(made) > _MANY:
            threading.Thread(target=discard, daemon=True).start()
        else:
            discard()
        raise
    if collecting:
        gc.enable()
    return made
