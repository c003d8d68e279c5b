"""Exactly uniform tableaux, through the quotient."""
