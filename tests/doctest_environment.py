"""The names that the examples may use without importing them, as at the prompt of a full Sage."""

from sage.all__sagemath_repl import *  # noqa: F403

# isort: split
# This comes second, because the first makes `Integer` Python's `int`.
from passagemath_combinat import *  # noqa: F403
