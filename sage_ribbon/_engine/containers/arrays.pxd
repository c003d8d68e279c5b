from libc.stdint cimport int32_t, int64_t, uint8_t, uint16_t, uint32_t, uint64_t

from ..arithmetic.lanes cimport Block, Link, Step, Summand, Term
from ..work.budget cimport Budget


cdef class Array:
    cdef char* memory
    cdef char** pointer
    cdef size_t size, capacity, row, item_size
    cdef Budget budget
    cdef void bind(self, void* pointer, size_t element_size) noexcept
    cdef void release(self) noexcept
    cdef int grow(self, size_t count) except -1 nogil
    cdef int renew(self, size_t count, bint zeroed) except -1 nogil
    cdef int reallocate(self, size_t count, bint zeroed) except -1


cdef inline Py_ssize_t push(Array array) except -1 nogil:
    """Append one item, and return its index in `at`. Cython reads `at` after the call, in `a.at[push(a)]`."""
    if array.size == array.capacity:
        array.grow(array.size + 1)
    array.size += 1
    return (array.size - 1) * array.row


cdef class ByteArray(Array):
    cdef uint8_t* at


cdef class UInt16Array(Array):
    cdef uint16_t* at


cdef class Int32Array(Array):
    cdef int32_t* at


cdef class UInt32Array(Array):
    cdef uint32_t* at


cdef class Int64Array(Array):
    cdef int64_t* at


cdef class UInt64Array(Array):
    cdef uint64_t* at


cdef class BlockArray(Array):
    cdef Block* at


cdef class LinkArray(Array):
    cdef Link* at


cdef class StepArray(Array):
    cdef Step* at


cdef class SummandArray(Array):
    cdef Summand* at


cdef class TermArray(Array):
    cdef Term* at
