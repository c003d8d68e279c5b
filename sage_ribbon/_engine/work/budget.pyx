"""
The contract of every kernel.

Memory. A computation has one `Budget`, and takes all its memory as arrays on it. An array is counted before it is
allocated, and belongs to the Python object that holds it: nothing is freed by hand. A pointer into an array holds
until that array next grows. Only one thread may resize an array, and only while no other reads it.

Progress. A loop calls `tick` with about the nanoseconds that it spent, and keeps `Budget.done` up to date.
Python code calls `report`. Both give the fraction of the present step, which `portion` places in the whole call.

Cancellation. Threads are started by `threads.share` alone. The first to fail, or to get Ctrl-C, sets
`Budget.cancelled`. The others raise `Cancelled` at their next tick, and `share` raises the first failure once
all have stopped. It returns only if every piece was done, so no stage ever sees half-built data.

Failure. Any allocation and any tick may raise. The objects of that computation are then good only for dropping,
which frees them. A cache takes an object only once it is whole, so the next call starts clean.
"""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.time cimport CLOCKS_PER_SEC, clock

from ..._runtime.memory import require, unchecked_allowance
from ..._runtime.progress import report
from ..._runtime.settings import memory_limit

cdef size_t NANOSECONDS_BETWEEN_CHECKS = 1 << 16
cdef object trap = None


def set_trap(function):
    """For tests: call `function` with "allocation" before each one, and with "check" at every tick. None ends that."""
    global trap
    trap = function


class Cancelled(Exception):
    """Another thread of this computation failed or was interrupted."""


@cython.no_gc
cdef class Budget:
    """
    The memory of one computation, and the flag that stops its threads.

    `forecast` returns a low estimate of the peak in bytes. It is called once,
    when the computation first proves not to be small. `done` is the fraction of the
    current step that is finished; `pace`, if set, turns it into a fraction of the time.
    """

    def __init__(self, forecast=None):
        self.allowance = unchecked_allowance()
        self.forecast, self.patience = forecast, NANOSECONDS_BETWEEN_CHECKS if trap is None else 0

    cpdef int charge(self, object count) except -1:
        """Count `count` more bytes as taken, or refuse them."""
        if trap is not None:
            trap("allocation")
        if self.used + count > self.allowance:
            if self.limit is None:
                self.limit = min(memory_limit(), 1 << 62)
            forecast, self.forecast = self.forecast, None
            require(max(self.used + count, forecast() if forecast else 0), limit=self.limit)
            self.allowance = self.limit
        self.used += <size_t>count
        self.peak = max(self.peak, self.used)
        return 0


cdef int poll(Pulse* pulse, Budget budget) except -1 nogil:
    # Taking the GIL may mean waiting for a busy Python thread, so it is done by the clock.
    cdef clock_t now = clock()
    pulse.work = 0
    if not budget.patience:
        with gil:
            if trap is not None:
                trap("check")
    if pulse.checked == 0:
        pulse.checked = now
    if budget.reported == 0:
        budget.reported = now
    if now - budget.reported > CLOCKS_PER_SEC // 8:
        budget.reported = now
        with gil:
            report(budget.pace(budget.done) if budget.pace else budget.done)
    if budget.cancelled or now - pulse.checked > CLOCKS_PER_SEC // 20:
        pulse.checked = now
        with gil:
            PyErr_CheckSignals()
            if budget.cancelled:
                raise Cancelled
            with nogil:
                pass  # A caller that holds the GIL gives other threads their turn.
    return 0
