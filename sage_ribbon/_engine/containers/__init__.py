"""What the kernels keep their states in: arrays, hash tables, bead sets and frontiers."""
