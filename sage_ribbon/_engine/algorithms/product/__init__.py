"""The spin polynomial of the standard weight, on the product of two small lattices."""
