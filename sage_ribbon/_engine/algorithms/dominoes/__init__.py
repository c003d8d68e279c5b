"""Domino tilings, counted and drawn in polynomial time."""
