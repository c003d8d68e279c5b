"""
The figures of doc/performance.rst: `python tests/benchmarks/run.py [peers] [reach] [accelerate] [table]`.

Each timing is one call in a new process, after the imports, a warm-up on a tiny input and a garbage collection.
Calls of less than two seconds are run three times, and the best is kept.
"""

import gc
import itertools
import json
import multiprocessing
import resource
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor

SETUP = """
import passagemath_combinat as sage
import symfn
from sage.combinat import ribbon_tableau as stock
from sage_ribbon import *
warm = RibbonTableaux([4, 2], [2, 1], 2)
warm.spin_polynomial(), warm.spin_polynomial("t"), warm.list()
llt_polynomial([4, 2], 2), llt_polynomial([4, 2], 2, basis="s")
stock.spin_polynomial_square([4, 2], [2, 1], 2), symfn.llt_schur([4, 2], 2)
small_shapes = [tuple(map(int, shape)) for shape in ribbon_shapes(9, 3)]
Sym = sage.SymmetricFunctions(sage.QQ["t"].fraction_field())
H, m = Sym.llt(3).hcospin(), Sym.m()
both_ways = lambda n: [(m(H[mu]), H(m[mu])) for mu in sage.Partitions(n)]
"""


def against_sage(name, arguments):
    return name, f"spin_polynomial_square({arguments})", f"stock.spin_polynomial_square({arguments})"


def against_symfn(name, arguments, schur):
    basis, function = ("schur", "llt_schur") if schur else ("monomial", "llt_gtilde")
    return f"{name}, {basis}", f"llt_polynomial({arguments}, basis={basis!r})", f"symfn.{function}({arguments})"


LISTED = "RibbonTableaux([6] * 6, [3, 2, 2, 2, 1, 1, 1], 3)"
GROUPS = {
    "peers": [
        against_sage("spin, 876511/331", "[[8, 7, 6, 5, 1, 1], [3, 3, 1]], [2, 2, 2, 1], 3"),
        against_sage("spin, 6^6", "[6] * 6, [3] + [1] * 9, 3"),
        ("listing, 6^6", f"list({LISTED})", f"list(stock.{LISTED})"),
        against_symfn("9^9, k=3", "[9] * 9, 3", schur=False),
        against_symfn("10^10, k=5", "[10] * 10, 5", schur=False),
        against_symfn("9^9, k=3", "[9] * 9, 3", schur=True),
        against_symfn("10^10, k=5", "[10] * 10, 5", schur=True),
        ("four squares", "llt_tuple_polynomial([[2, 2]] * 4)", "symfn.llt_g([[2, 2]] * 4)"),
        ("eleven cells", "llt_tuple_polynomial([[1]] * 11)", "symfn.llt_g([[1]] * 11)"),
        (
            "H of degree 14",
            "[llt_polynomial([3 * p for p in mu], 3, statistic='spin') for mu in symfn.partitions(14)]",
            "symfn.llt_h_table(14, 3)",
        ),
        (
            "1479 small shapes",
            "[llt_coefficients(shape, 3) for shape in small_shapes]",
            "[symfn.llt_gtilde(shape, 3) for shape in small_shapes]",
        ),
    ],
    "reach": [
        (expression, expression, None)
        for expression in (
            "StandardRibbonTableaux([9] * 9, 3).spin_polynomial()",
            "StandardRibbonTableaux([12] * 12, 3).spin_polynomial()",
            "StandardRibbonTableaux([15] * 15, 3).spin_polynomial()",
            "StandardRibbonTableaux([30] * 30, 3).cardinality()",
            "StandardRibbonTableaux([9] * 9, 3).unrank(10**16)",
            "RibbonTilings([12] * 12, 2).cardinality()",
            "RibbonTilings([100] * 3, 3).cardinality()",
            "llt_polynomial([12] * 9, 3)",
            "llt_polynomial([12] * 9, 3, basis='schur')",
            "llt_polynomial([15] * 9, 3)",
            "llt_polynomial([12] * 12, 3)",
            "llt_polynomial([12] * 12, 3, basis='schur')",
            "llt_tuple_polynomial([[1]] * 20, basis='schur')",
        )
    ],
    "accelerate": [
        ("H cospin, degree 9", "accelerate(), both_ways(9)", "both_ways(9)"),
        ("H cospin, degree 12", "accelerate(), both_ways(12)", None),
    ],
}


def time_here(expression):
    names = {}
    exec(SETUP, names)
    gc.collect()
    code, start = compile(expression, "<benchmark>", "eval"), time.perf_counter()
    eval(code, names)
    print(json.dumps([time.perf_counter() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024]))


def best_time(expression):
    runs = []
    while len(runs) < 3 and not (runs and runs[0][0] > 2):
        runs.append(json.loads(subprocess.check_output([sys.executable, __file__, "--time", expression])))
    return min(runs)


def time_tables():
    import passagemath_combinat as sage

    from sage_ribbon import llt_table, ribbon_shapes

    quotients = itertools.product([[4, 2, 1], [3, 2, 1, 1], [3, 3, 1], [3, 2, 2]], repeat=4)
    tables = {
        "large shapes": ([sage.Partition(core=[], quotient=quotient) for quotient in quotients], 4),
        "small shapes": (list(ribbon_shapes(14, 3)), 3),
    }
    for name, (shapes, k) in tables.items():
        seconds = []
        for workers in (1, 2):
            start = time.perf_counter()
            with ProcessPoolExecutor(workers, multiprocessing.get_context("spawn")) as pool:
                for _ in llt_table(shapes, k, basis="schur", executor=pool, progress=False):
                    pass
            seconds.append(time.perf_counter() - start)
        print(f"{len(shapes)} {name}: one worker {seconds[0]:.1f} s, two {seconds[1]:.1f} s", flush=True)


def main(groups):
    for group in groups:
        if group == "table":
            time_tables()
            continue
        for name, ours, peer in GROUPS[group]:
            seconds, megabytes = best_time(ours)
            line = f"{name:60} {1000 * seconds:10.2f} ms {megabytes:6.0f} MiB"
            if peer:
                theirs = best_time(peer)[0]
                line += f"   peer {theirs:8.3f} s {theirs / seconds:9.1f}x"
            print(line, flush=True)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--time"]:
        time_here(sys.argv[2])
    else:
        main(sys.argv[1:] or [*GROUPS, "table"])
