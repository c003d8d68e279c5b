from ..containers.arrays cimport UInt32Array
from ..work.budget cimport Budget
from ..arithmetic.lanes cimport Block
from ..arithmetic.residues cimport Residues
from .partition_tables cimport Products, Ranks, Strips


cdef class Change:
    cdef readonly list indices
    cdef readonly size_t workspace
    cdef size_t size, length, inputs, letters
    cdef int source, target
    cdef Ranks ranks, all_ranks
    cdef Products products, counted_products
    cdef Strips strips
    cdef UInt32Array rows, conjugates
    cdef int apply(self, Block* work, Residues values, size_t block, Budget budget) except -1 nogil
