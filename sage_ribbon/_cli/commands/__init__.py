"""The subcommands. Each module has a function `run`."""
