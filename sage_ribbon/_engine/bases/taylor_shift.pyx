"""The coefficients of p(x + by), in two's complement with as many words as a bound on them takes."""

from libc.stdint cimport int64_t, uint64_t

from ..containers.arrays cimport UInt64Array
from ..work.budget cimport Budget, Pulse, tick

cdef extern from *:
    ctypedef unsigned long long wide "unsigned __int128"


def shifted(row, int64_t by):
    """`row` is not empty, and `by` is less than 2^62 in size."""
    cdef uint64_t step = abs(by)
    cdef size_t count = len(row), i, j, word
    cdef size_t words = (max(max(row), -min(row)).bit_length() + count * (<object>step).bit_length()) // 64 + 1
    cdef Budget budget = Budget()
    cdef UInt64Array array = UInt64Array(budget, count, row=words)
    cdef uint64_t* numbers = array.at
    cdef Pulse pulse = Pulse(0, 0)
    cdef wide carried
    # For a negative step, turn x into -x before and after.
    for i, number in enumerate(row):
        number = -number if by < 0 and i % 2 else number
        for word in range(words - 1):
            numbers[i * words + word], number = number & 0xFFFFFFFFFFFFFFFF, number >> 64
        numbers[i * words + words - 1] = <int64_t>number
    for i in range(1, count):
        for j in range(count - 1, i - 1, -1):
            carried = 0
            for word in range(j * words, (j + 1) * words):
                carried += <wide>numbers[word] * step + numbers[word - words]
                numbers[word - words], carried = <uint64_t>carried, carried >> 64
        tick(&pulse, count * words, budget)
    found = []
    for i in range(count):
        word = (i + 1) * words - 1
        while word > i * words and <int64_t>numbers[word] == <int64_t>numbers[word - 1] >> 63:
            word -= 1
        number = <object><int64_t>numbers[word]
        while word > i * words:
            word -= 1
            number = number << 64 | <object>numbers[word]
        found.append(-number if by < 0 and i % 2 else number)
    return found
