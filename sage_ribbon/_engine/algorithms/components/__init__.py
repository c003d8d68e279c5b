"""Along the components of the quotient: for many of them and few letters."""
