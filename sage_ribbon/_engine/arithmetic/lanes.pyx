"""The choice of vector instructions."""

cdef extern from "lanes_dispatch.h":
    const Lanes* lanes_named(const char* name)


def instruction_sets():
    """Return the instruction sets that this CPU runs, widest first."""
    return [name for name in ("avx512", "avx2", "plain") if lanes_named(name.encode()) != NULL]


def use_instruction_set(name):
    """Send all later arithmetic through one instruction set."""
    global lanes
    if name not in instruction_sets():
        raise ValueError(f"this CPU runs {instruction_sets()}, not {name!r}")
    lanes = lanes_named(name.encode())


use_instruction_set(instruction_sets()[0])
