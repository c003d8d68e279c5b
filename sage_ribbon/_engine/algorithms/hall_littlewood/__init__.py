"""Hall-Littlewood functions, a part at a time."""
