from ...containers.arrays cimport UInt16Array, UInt32Array, UInt64Array
from ...containers.frontier cimport ArrivalArray
from ...work.budget cimport Budget


cdef class Half:
    cdef Budget budget
    cdef size_t ribbons, most_arrivals, positions, words, k
    cdef UInt32Array first       # state of each rank
    cdef UInt32Array starts      # of each state's arrivals
    cdef ArrivalArray arrivals   # a source counts within its rank
    cdef UInt16Array crossings   # for each state and position, the beads that a move from there would jump
    cdef UInt64Array departures  # for each state, a bit for each position that a bead can leave
    cdef UInt64Array slides      # and for each that a bead could leave in the course of one strip


cdef inline size_t width_of(Half half, size_t rank) noexcept nogil:
    return half.first.at[rank + 1] - half.first.at[rank]
