"""What an algorithm tells the chooser."""

from collections.abc import Callable, Mapping
from typing import Any, Generic, NamedTuple

from .kinds import Answer

# No time is told from another past this, which is years. It also marks a plan that is never worth taking.
HOPELESS = 1 << 60


class Plan(NamedTuple, Generic[Answer]):
    """The time is for one thread. The bytes are estimated from below, since a plan that does not fit is not tried."""

    nanoseconds: float
    bytes: int
    run: Callable[[], Answer]


class Algorithm(NamedTuple):
    """
    For each kind of question that it answers, a method that takes the question and the time of the best plan so far.

    A method returns a plan, or None if the algorithm does not apply or cannot beat that time.
    """

    name: str
    methods: Mapping[type, Callable[[Any, float], Plan[Any] | None]]
