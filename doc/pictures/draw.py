"""Redraw the manual's pictures: `python doc/pictures/draw.py`."""

from pathlib import Path

import passagemath_combinat as sage

from sage_ribbon import RibbonTableau, RibbonTilings

STRAIGHT = [[0, 0, 0, 0, 0, 3, 0, 0], [1, 1, 0, 1, 0, 0, 0], [0, 0, 0, 2, 0, 4], [0, 2, 3, 0, 0], [2]]
SKEW = [[-1, -1, -1, 0, 0, 3, 0, 0], [-1, -1, -1, 1, 0, 0, 0], [-1, 0, 0, 2, 0, 4], [0, 2, 3, 0, 0], [0], [1]]


def drawings():
    straight, skew = map(RibbonTableau.from_head_matrix, (STRAIGHT, SKEW))
    ribbon = [[None] * 5 + [0] * 3, [None] * 3 + [0] * 3, [None] * 2 + [0] * 2, [1, 0, 0]]
    subjects = {
        "tableau.svg": ("English", skew),
        "tiling.svg": ("English", RibbonTilings([12] * 12, 3)[123456789012345]),
        "russian.svg": ("Russian", skew),
        "paper-ribbon.svg": ("French", RibbonTableau(ribbon).tiling()),
        "paper-tiling.svg": ("French", skew.tiling()),
        "paper-skew.svg": ("French", skew),
        "paper-straight.svg": ("French", straight),
        "paper-strip.svg": ("French", RibbonTableau.from_tail_matrix([[3, 0, 3]], inner=[2, 1])),
    }
    found = {}
    for name, (convention, subject) in subjects.items():
        sage.Tableaux.options.convention = convention
        found[name] = subject.svg() + "\n"
    sage.Tableaux.options._reset()
    return found


if __name__ == "__main__":
    for name, drawing in drawings().items():
        Path(__file__).with_name(name).write_text(drawing)
