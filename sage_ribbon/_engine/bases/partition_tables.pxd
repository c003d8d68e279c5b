from libc.stdint cimport int64_t, uint32_t, uint64_t

from ..containers.arrays cimport LinkArray, UInt32Array, UInt64Array
from ..work.budget cimport Budget


cdef class Ranks:
    cdef size_t size, largest
    cdef UInt64Array array
    cdef size_t rank(self, const int64_t* parts, size_t length) noexcept nogil
    cdef size_t rank_of(self, tuple parts) except? 0


cdef class Products:
    cdef UInt64Array starts
    cdef LinkArray links


cdef class Strips:
    cdef UInt64Array starts
    cdef UInt32Array smaller, larger


cdef inline size_t count_of(Ranks ranks, size_t size, size_t most) noexcept nogil:
    """Return the number of partitions of `size` whose parts are at most `most`. They have the first ranks."""
    return ranks.array.at[size * (ranks.largest + 1) + min(most, ranks.largest)]


cdef UInt32Array conjugate_ranks(Ranks ranks, Budget budget)
