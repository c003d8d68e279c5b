"""LLT polynomials: of shapes and tuples, in tables, and behind Sage's own bases."""
