"""Tableaux and tilings in order, and their places in that order."""
