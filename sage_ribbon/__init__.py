"""
Ribbon tableaux, their spin polynomials and LLT polynomials, for SageMath.

EXAMPLES::

    sage: from sage_ribbon import RibbonTableaux
    sage: R = RibbonTableaux([[8,7,6,5,1,1], [3,3,1]], [2,2,2,1], 3)
    sage: R.cardinality(), R.spin_polynomial()
    (50, 3*q^5 + 17*q^4 + 24*q^3 + 6*q^2)
"""

import importlib as _importlib
import typing as _typing

from ._runtime import startup as _startup

__version__ = "0.1.0"


def _load_public_names() -> None:
    public = vars(_importlib.import_module("._public", __name__))
    names = sorted(name for name in public if not name.startswith("_"))
    globals().update({name: public[name] for name in names}, __all__=names)
    for name in names:
        _importlib.import_module("._base.signatures", __name__).show_defaults(public[name])


if _typing.TYPE_CHECKING:
    from ._public import *
else:
    from .limits import *

    def __getattr__(name: str) -> _typing.Any:
        # Where the import did not load Sage, the first use does.
        if name == "__all__" or not (name.startswith("_") or "__all__" in globals()):
            _load_public_names()
        if name not in globals():
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return globals()[name]


def __dir__() -> list[str]:
    return [*__getattr__("__all__"), "__version__"]  # type: ignore[name-defined]


if _startup.wants_sage():
    _load_public_names()
