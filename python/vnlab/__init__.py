"""Von Neumann's expanding model: call vnlab from Python, and write plugins for it.

`read`, `generate`, `solve`, `sample` and `run` call vnlab itself, which is a Java program. A plugin
is a function marked with `generator`, `solver` or `observable`. The manual is docs/python.md in
vnlab's folder.
"""

from ._client import (
    autocatalysis,
    generate,
    local_prices,
    measure,
    read,
    sample,
    solve,
    theory,
)
from ._declare import generator, observable, solver
from ._launcher import Error
from ._model import Answer, Context, Solution, Solver
from ._network import Ensemble, Network
from ._output import Column, Table
from ._parameters import Param
from ._runs import Tables, run

__all__ = [
    "Answer",
    "Column",
    "Context",
    "Ensemble",
    "Error",
    "Network",
    "Param",
    "Solution",
    "Solver",
    "Table",
    "Tables",
    "autocatalysis",
    "generate",
    "generator",
    "local_prices",
    "measure",
    "observable",
    "read",
    "run",
    "sample",
    "solve",
    "solver",
    "theory",
]
