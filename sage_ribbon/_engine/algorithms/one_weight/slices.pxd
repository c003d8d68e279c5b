from libc.stdint cimport uint64_t

from ...containers.beads cimport Beads
from ...work.budget cimport Budget
from ...arithmetic.numbers cimport Numbers
from .layers cimport Layer, Rule


cdef class SlicedRanks:
    cdef Beads beads
    cdef Budget budget
    cdef Layer whole
    cdef Numbers numbers, next_numbers
    cdef list layers, outlets, next_outlets
    cdef size_t slice_size
    cdef Rule rule
    cdef int advance(self, Rule rule) except -1
    cdef list bounds(self)
    cdef void gather_nodes(self, Layer layer, size_t first_node, uint64_t first_coefficient) noexcept nogil
