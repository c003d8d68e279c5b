"""One weight on the product of two small lattices: in whole polynomials, or in passes at a few points each."""
