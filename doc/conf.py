"""Sphinx settings. Build with `python -m sphinx -W doc doc/_build`."""

import sys
import types
from typing import ClassVar

from pygments.lexer import RegexLexer, bygroups, using
from pygments.lexers.python import PythonLexer
from pygments.token import Generic

import sage_ribbon
from sage_ribbon.tableaux import _OfWeight

project = "sage_ribbon"
release = sage_ribbon.__version__
extensions = ["sphinx.ext.autodoc"]
exclude_patterns = ["_build"]
highlight_language = "sage-session"
html_show_copyright = False
html_theme_options = {
    "page_width": "1200px",
    "body_max_width": "none",
    "code_font_size": "0.8em",
    "description": "Ribbon tableaux and LLT polynomials for SageMath",
}
autodoc_member_order = "bysource"
autodoc_typehints = "none"
add_module_names = False

# The classes of the sets are private, so the reference shows their methods under the name R.
sys.modules["the_set"] = types.ModuleType("the_set")
sys.modules["the_set"].R = type("R", (_OfWeight,), {"__module__": "the_set", "__doc__": "A set of tableaux."})


class SageSession(RegexLexer):
    tokens: ClassVar = {
        "root": [
            (r"(sage: |\.\.\.\.: )(.*\n)", bygroups(Generic.Prompt, using(PythonLexer))),
            (r".*\n", Generic.Output),
        ]
    }


def setup(app):
    app.add_lexer("sage-session", SageSession)
