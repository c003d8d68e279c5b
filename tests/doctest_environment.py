"""The names that the examples may use without importing them, as at the prompt of a full Sage."""

try:
    from passagemath_combinat import *  # noqa: F403
    from sage.all__sagemath_repl import *  # noqa: F403
except ImportError:
    from sage.all_cmdline import *  # noqa: F403
