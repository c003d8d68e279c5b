"""The sage-ribbon command."""
