"""Counts as scalar products of polynomials in the first few power sums."""
