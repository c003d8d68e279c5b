"""A folder for each algorithm. Its `methods.py` says which questions it answers, and at what cost."""
