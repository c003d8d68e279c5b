"""Reading files of shapes and of paths."""
