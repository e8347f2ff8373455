"""Revesz's graph-reduction machine for the λ-calculus, and soups of terms that react.

>>> import srl
>>> srl.run("(λx.(y)x)z").result
'(y)z'
>>> soup = srl.Soup(srl.generate("btree", 100, seed=1), seed=7, copies=0)
>>> soup.collide(1000)["members"]
100

Keyword arguments have the names of the `srl` command's options: see `Options`.
"""

from srl._course import Block, Grade, Sheet, check
from srl._errors import Diagnostic, NoResultError, ParseError, SourceWarning
from srl._generate import generate
from srl._native import VERSION
from srl._options import Options
from srl._rows import Collision, LoggedRow, Reaction, Row
from srl._run import Outcome, equal, run, run_all, run_many
from srl._soup import Soup
from srl._term import App, Builtin, Int, Lam, List, Term, Var
from srl._trace import Step, Trace, trace

__version__ = VERSION
__all__ = [
    "App",
    "Block",
    "Builtin",
    "Collision",
    "Diagnostic",
    "Grade",
    "Int",
    "Lam",
    "List",
    "LoggedRow",
    "NoResultError",
    "Options",
    "Outcome",
    "ParseError",
    "Reaction",
    "Row",
    "Sheet",
    "Soup",
    "SourceWarning",
    "Step",
    "Term",
    "Trace",
    "Var",
    "check",
    "equal",
    "generate",
    "run",
    "run_all",
    "run_many",
    "trace",
]

# A pickle names the module of a class, and must still open when the private ones have changed.
for _name in __all__:
    globals()[_name].__module__ = __name__
