"""The LLT polynomial of one shape, from its stored lattice."""
