"""The algorithms, on tuples of integers that were already checked. Nothing here imports Sage."""
