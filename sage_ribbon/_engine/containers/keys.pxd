from libc.stdint cimport int64_t, uint32_t, uint64_t

from .arrays cimport UInt32Array, UInt64Array
from ..work.budget cimport Budget


cdef class KeySet:
    cdef size_t words, size, mask
    cdef int drop
    cdef UInt64Array keys
    cdef UInt32Array slots
    cdef Budget budget
    cdef int clear(self, size_t expected) except -1 nogil
    cdef int spread(self, size_t expected) except -1 nogil


cdef inline uint64_t* key_at(KeySet keys, size_t number) noexcept nogil:
    return keys.keys.at + number * keys.words


cdef inline uint32_t* slot_of(KeySet keys, const uint64_t* key) noexcept nogil:
    """Return the slot that holds the key's number plus one, or else the empty slot where it belongs."""
    cdef uint32_t* slots = keys.slots.at
    cdef const uint64_t* other
    cdef uint64_t mixed = 0
    cdef size_t i, place
    for i in range(keys.words):
        mixed = (mixed ^ key[i]) * 0x9E3779B97F4A7C15ULL
        mixed = (mixed ^ (mixed >> 32)) * 0xD6E8FEB86659FD93ULL
    place = mixed >> keys.drop
    while slots[place]:
        other = key_at(keys, slots[place] - 1)
        i = 0
        while other[i] == key[i]:
            i += 1
            if i == keys.words:
                return slots + place
        place = (place + 1) & keys.mask
    return slots + place


cdef inline int64_t number_of(KeySet keys, const uint64_t* key) except -1 nogil:
    """Return the key's number; a new key gets the next one."""
    cdef uint32_t* slot = slot_of(keys, key)
    cdef uint64_t* copy
    cdef size_t i
    if slot[0]:
        return slot[0] - 1
    if keys.size == keys.keys.capacity:
        keys.keys.grow(keys.size + 1)
    copy = key_at(keys, keys.size)
    for i in range(keys.words):
        copy[i] = key[i]
    keys.size += 1
    slot[0] = keys.size
    if 2 * keys.size > keys.mask:
        keys.spread(keys.size)
    return keys.size - 1
