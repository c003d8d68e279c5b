"""The canonical basis of Fock space at level one."""
