"""The hot loops, in Cython."""
