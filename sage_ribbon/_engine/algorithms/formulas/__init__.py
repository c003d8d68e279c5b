"""Counts and polynomials that have closed forms."""
