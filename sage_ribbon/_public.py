"""The public names that need Sage."""

from .llt.acceleration import accelerate
from .llt.polynomials import llt_coefficients, llt_polynomial, llt_tuple_polynomial, q_littlewood_richardson
from .llt.tables import llt_table, ribbon_shapes
from .ribbon import Ribbon
from .spin_functions import cospin_polynomial, spin_polynomial, spin_polynomial_square
from .strips import add_ribbon_strip, addable_ribbon_strips, removable_ribbon_strips, remove_ribbon_strip
from .tableau import RibbonTableau
from .tableaux import RibbonTableaux, StandardRibbonTableaux
from .tilings import RibbonTiling, RibbonTilings

__all__ = [
    "Ribbon",
    "RibbonTableau",
    "RibbonTableaux",
    "RibbonTiling",
    "RibbonTilings",
    "StandardRibbonTableaux",
    "accelerate",
    "add_ribbon_strip",
    "addable_ribbon_strips",
    "cospin_polynomial",
    "llt_coefficients",
    "llt_polynomial",
    "llt_table",
    "llt_tuple_polynomial",
    "q_littlewood_richardson",
    "removable_ribbon_strips",
    "remove_ribbon_strip",
    "ribbon_shapes",
    "spin_polynomial",
    "spin_polynomial_square",
]
