"""``python -m sage_ribbon``: the ``sage-ribbon`` command."""

from ._cli.main import main

if __name__ == "__main__":
    raise SystemExit(main())
