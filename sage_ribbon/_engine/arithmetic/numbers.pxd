from libc.stdint cimport uint64_t

from ..containers.arrays cimport UInt64Array
from ..work.budget cimport Budget


cdef class Numbers:
    cdef UInt64Array words
    cdef size_t count, limbs
    cdef int radix
    cdef uint64_t ceiling
    cdef Budget budget
    cdef int shape_like(self, Numbers source, size_t count, size_t terms) except -1
    cdef int make_room(self, size_t terms, int threads, Numbers spare) except -1
    cdef object get(self, size_t index)
