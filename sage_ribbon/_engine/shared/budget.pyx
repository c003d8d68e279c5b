"""Memory that is counted before it is taken, and interruption."""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport UINT32_MAX
from libc.stdlib cimport calloc, free, realloc
from libc.string cimport memset
from libc.time cimport CLOCKS_PER_SEC, clock

from ..._runtime.memory import require, size_in_words, unchecked_allowance
from ..._runtime.progress import report
from ..._runtime.errors import ResourceLimitError
from ..._runtime.settings import memory_limit

cdef extern from *:
    """
    #include <sys/mman.h>
    #include <stdint.h>
    /* Page faults cost more than the arithmetic on a fresh large array. The advice covers
       the allocator's whole mapping, since realloc cannot move one that was split. */
    static void prefer_huge_pages(char *data, size_t bytes) {
    #ifdef MADV_HUGEPAGE
        uintptr_t start = (uintptr_t)data & ~(uintptr_t)4095;
        if (bytes >= 2 << 20) madvise((void *)start, (uintptr_t)data - start + bytes + 16, MADV_HUGEPAGE);
    #endif
    }
    """
    void prefer_huge_pages(char* data, size_t bytes) nogil


cdef size_t NANOSECONDS_BETWEEN_CHECKS = 1 << 16
cdef size_t held = 0
cdef object trap = None


def set_trap(function):
    """For tests: call `function` with "allocation" before each one, and with "check" at every tick. None ends that."""
    global trap
    trap = function


def held_bytes():
    """Return the bytes in all the arrays of this process."""
    return held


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


@cython.no_gc
cdef class Array:
    """A growable array on a budget."""

    def __dealloc__(self):
        self.release()

    cdef void release(self) noexcept:
        global held
        free(self.data)
        self.budget.used -= self.capacity * self.item_size
        held -= self.capacity * self.item_size
        self.data, self.size, self.capacity = NULL, 0, 0

    cdef int grow(self, size_t count) except -1 nogil:
        """Make room for `count` items, keeping the contents. Their indices must fit in 32 bits."""
        cdef size_t spare = count + 1024 // self.item_size if count * self.item_size < (1 << 20) else count // 4
        if count <= self.capacity:
            return 0
        with gil:
            if count + spare >= UINT32_MAX:
                raise ResourceLimitError(f"this computation needs a table of {count} entries; the kernel indexes 2^32")
            return self.reallocate(count + spare, False)

    cdef int renew(self, size_t count, bint zeroed) except -1 nogil:
        """Hold exactly `count` items, dropping the contents."""
        # Fresh pages come zeroed, without a pause that no signal could break.
        cdef bint fresh = zeroed and count * self.item_size > (1 << 24)
        if fresh or count > self.capacity or self.data == NULL:
            with gil:
                self.reallocate(max(count, <size_t>1), fresh)
        if zeroed and not fresh:
            memset(self.data, 0, count * self.item_size)
        self.size = count
        return 0

    cdef int reallocate(self, size_t count, bint zeroed) except -1:
        global held
        cdef char* data
        if zeroed:
            self.release()
        self.budget.charge(<object>(count - self.capacity) * self.item_size)
        cdef size_t total = count * self.item_size
        data = <char*>(calloc(total, 1) if zeroed else realloc(self.data, total))
        if data == NULL:
            wanted = size_in_words(self.budget.used)
            self.budget.used -= (count - self.capacity) * self.item_size
            raise ResourceLimitError(
                f"this computation needs {wanted} or more, which sage_ribbon.options.memory_limit "
                "allows but the system refused"
            )
        prefer_huge_pages(data, total)
        held += (count - self.capacity) * self.item_size
        self.data, self.capacity = data, count
        return 0


cdef Array new_array(Budget budget, size_t item_size, size_t zeros=0):
    cdef Array array = Array.__new__(Array)
    array.budget, array.item_size = budget, item_size
    if zeros:
        array.renew(zeros, True)
    return array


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
