from libc.time cimport clock_t


cdef class Budget:
    cdef readonly size_t used, peak
    cdef size_t allowance, patience
    cdef object limit, forecast
    cdef public bint cancelled
    cdef public double done
    cdef public object pace
    cdef clock_t reported
    cpdef int charge(self, object count) except -1


# Each thread counts its work in a pulse of its own, which starts as Pulse(0, 0).
cdef struct Pulse:
    size_t work
    clock_t checked


cdef int poll(Pulse* pulse, Budget budget) except -1 nogil


cdef inline int tick(Pulse* pulse, size_t work, Budget budget) except -1 nogil:
    """Note about `work` nanoseconds of work, and now and then let signals through."""
    pulse.work += work
    return poll(pulse, budget) if pulse.work >= budget.patience else 0
