"""Exact integers: the vector loops, the many-word adder, and the way back from residues."""
