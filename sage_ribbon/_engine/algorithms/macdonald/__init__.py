"""Modified Macdonald polynomials, and the operators that have them as eigenvectors."""
