"""The one place that imports Sage, because Sage must be started before any of its modules is imported."""

from .startup import can_start_sage

if not can_start_sage():
    raise ImportError(
        "Sage can start only on the main thread: run `import sage_ribbon` there before using other threads"
    )

try:
    import passagemath_combinat  # noqa: F401
except ImportError:
    import sage.all  # noqa: F401

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.categories.pushout import ConstructionFunctor, MultiPolynomialFunctor, PolynomialFunctor, pushout
from sage.categories.rings import Rings
from sage.categories.sets_cat import EmptySetError, Sets
from sage.combinat.composition import Compositions
from sage.combinat.partition import Partition, Partitions
from sage.combinat.partitions import ZS1_iterator
from sage.combinat.ribbon_tableau import RibbonTableau as StockRibbonTableau
from sage.combinat.rsk import RSK, RSK_inverse
from sage.combinat.sf import llt as stock_llt
from sage.combinat.sf.sf import SymmetricFunctions
from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.combinat.skew_partition import SkewPartition, SkewPartitions
from sage.combinat.skew_tableau import SkewTableau
from sage.combinat.tableau import SemistandardTableau, Tableaux
from sage.misc.latex import latex
from sage.misc.lazy_import import LazyImport
from sage.misc.randstate import current_randstate, set_random_seed
from sage.rings.fraction_field import FractionField_generic
from sage.rings.infinity import infinity
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.puiseux_series_ring import PuiseuxSeriesRing
from sage.rings.puiseux_series_ring_element import PuiseuxSeries
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.coerce_exceptions import CoercionException
from sage.structure.element import Element, RingElement
from sage.structure.list_clone import ClonableList
from sage.structure.parent import Parent
from sage.structure.richcmp import richcmp
from sage.structure.unique_representation import UniqueRepresentation
from sage.typeset.ascii_art import AsciiArt
from sage.typeset.unicode_art import UnicodeArt

# Few users need it, and it takes a while to load.
quasisymmetric_functions = LazyImport("sage.combinat.ncsf_qsym.qsym", "QuasiSymmetricFunctions")

__all__ = [
    "QQ",
    "RSK",
    "ZZ",
    "AsciiArt",
    "ClonableList",
    "CoercionException",
    "Compositions",
    "ConstructionFunctor",
    "Element",
    "EmptySetError",
    "FiniteEnumeratedSets",
    "FractionField_generic",
    "Integer",
    "LaurentPolynomial",
    "MPolynomial",
    "MultiPolynomialFunctor",
    "Parent",
    "Partition",
    "Partitions",
    "Polynomial",
    "PolynomialFunctor",
    "PolynomialRing",
    "PuiseuxSeries",
    "PuiseuxSeriesRing",
    "RSK_inverse",
    "Rational",
    "RingElement",
    "Rings",
    "SemistandardTableau",
    "Sets",
    "SkewPartition",
    "SkewPartitions",
    "SkewTableau",
    "StockRibbonTableau",
    "SymmetricFunctionAlgebra_generic",
    "SymmetricFunctions",
    "Tableaux",
    "UnicodeArt",
    "UniqueRepresentation",
    "ZS1_iterator",
    "current_randstate",
    "infinity",
    "latex",
    "pushout",
    "py_scalar_to_element",
    "quasisymmetric_functions",
    "richcmp",
    "set_random_seed",
    "stock_llt",
]
