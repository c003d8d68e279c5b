"""The commands list and draw. The input is checked before Sage loads, so a mistake is reported at once."""

import sys
from argparse import Namespace
from pathlib import Path
from typing import Any

import sage_ribbon

from .. import output
from .sets import read_set


def run(arguments: Namespace) -> None:
    shape, k, weight, max_entry = read_set(arguments)
    if arguments.tilings:
        chosen = sage_ribbon.RibbonTilings(shape, k)
    else:
        chosen = sage_ribbon.RibbonTableaux(shape, weight, k, max_entry=max_entry)
    if arguments.command == "draw":
        return _draw(chosen, arguments)
    for element in chosen:
        if not arguments.json:
            print(element)
        else:
            output.write([ribbon.cells for ribbon in element.ribbons()] if arguments.tilings else list(element))


def _draw(chosen: Any, arguments: Namespace) -> None:
    from ..._pictures.tikz import document
    from ..._runtime.sage_names import Tableaux, set_random_seed

    path = None if arguments.output is None else Path(arguments.output)
    if path and path.suffix.lower() not in (".png", ".pdf", ".svg", ".tex"):
        raise ValueError(f"--output {path} must end in .png, .pdf, .svg or .tex")
    if path is None and (arguments.colors is not None or arguments.labels is not None):
        raise ValueError("--colors, --labels and --no-labels go with --output; a drawing in the terminal takes none")
    if arguments.seed is not None and not arguments.random:
        raise ValueError("--seed goes with --random")
    if chosen.is_empty():
        raise ValueError("the set is empty, so there is nothing to draw")
    if arguments.random:
        set_random_seed(arguments.seed)
        element = chosen.random_element()
    else:
        element = chosen[arguments.index]
    Tableaux.options.convention = arguments.convention
    if path is None:
        plain = arguments.ascii or not sys.stdout.encoding.lower().startswith("utf")
        print(element._ascii_art_() if plain else element._unicode_art_())
        return
    colors = arguments.colors if arguments.colors in (None, "gradient") else arguments.colors.split(",")
    style = {"color_by": arguments.color_by, "labels": arguments.labels, "colors": colors}
    if path.suffix.lower() == ".svg":
        path.write_text(element.svg(**style) + "\n")
    elif path.suffix.lower() == ".tex":
        path.write_text(document(element.tikz(**style)) + "\n")
    else:
        element.plot(**style).save(str(path), dpi=200)
