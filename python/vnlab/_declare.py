"""Marks functions as plugins, and reads from their signatures how to call them."""

from __future__ import annotations

import inspect
import math
import sys
from dataclasses import dataclass, field
from typing import Callable, Iterable, Mapping, Optional, TypeVar

from . import _output
from ._launcher import Error
from ._model import Context, Solution
from ._network import Network
from ._output import Writes
from ._parameters import Parameter, key_of

SolverFunction = TypeVar("SolverFunction", bound=Callable[..., Solution])
GeneratorFunction = TypeVar("GeneratorFunction", bound=Callable[..., Network])
ObservableFunction = TypeVar("ObservableFunction", bound=Callable[..., object])
Derive = Optional[Callable[..., Mapping[str, float]]]

KINDS = ("generator", "solver", "observable")

# The arguments before the parameters. Each kind's first task is the one without a further argument.
_TASKS: Mapping[str, Mapping[str, tuple[str, ...]]] = {
    "generator": {"generate": ("context",)},
    "solver": {
        "maximise": ("network", "context"),
        "solve_at": ("network", "rho", "context"),
        "maximise_from": ("network", "start", "context"),
    },
    "observable": {
        "measure": ("network", "context"),
        "measure_answer": ("network", "answer", "context"),
    },
}


class DeclarationError(Error):
    """A plugin is declared wrongly; the message has the place."""


@dataclass(frozen=True)
class Mark:
    """What a decorator was told about a function."""

    kind: str
    id: str
    doc: str
    module: str
    function: Callable[..., object]
    writes: Writes | None = None
    time_limit: float | None = None
    derived: Derive = None


marks: list[Mark] = []


def _caller() -> str:
    return str(sys._getframe(2).f_globals.get("__name__"))


def solver(
    *, id: str, doc: str = "", writes: Writes | None = None
) -> Callable[[SolverFunction], SolverFunction]:
    """Marks a function as a solver, and returns it unchanged.

    It takes `(network, context)` to maximise, `(network, rho, context)` to solve at a given rho, or
    `(network, start, context)` to maximise from a warm start. Functions with one id are one solver.
    Each further argument with a type annotation is a parameter that a config can set or sweep.
    `writes` declares all its diagnostics, each as a `Column`.
    """
    module = _caller()

    def mark(function: SolverFunction) -> SolverFunction:
        marks.append(Mark("solver", str(id), str(doc), module, function, writes))
        return function

    return mark


def generator(
    *, id: str, doc: str = "", derived: Derive = None, time_limit: float | None = None
) -> Callable[[GeneratorFunction], GeneratorFunction]:
    """Marks a function as a generator, and returns it unchanged.

    It takes `(context)` and its parameters, as a solver does, and returns a `Network`.

    derived: takes the same parameters, and returns further columns that follow from them.
    time_limit: the seconds after which a call counts as hung; by default the config's.
    """
    module = _caller()

    def mark(function: GeneratorFunction) -> GeneratorFunction:
        marks.append(
            Mark("generator", str(id), str(doc), module, function, None, time_limit, derived)
        )
        return function

    return mark


def observable(
    *, id: str, doc: str = "", writes: Writes | None = None, time_limit: float | None = None
) -> Callable[[ObservableFunction], ObservableFunction]:
    """Marks a function as an observable, and returns it unchanged.

    It takes `(network, answer, context)`, or `(network, context)` if it needs no solver, and then
    its parameters, as a solver does. It returns its columns as a dict, and may write tables with
    `context.write`.

    writes: declares all of those, each as a `Column` or a `Table`.
    time_limit: the seconds after which a call counts as hung; by default the config's.
    """
    module = _caller()

    def mark(function: ObservableFunction) -> ObservableFunction:
        marks.append(Mark("observable", str(id), str(doc), module, function, writes, time_limit))
        return function

    return mark


class Method:
    """A plugin's function, with the task that its first arguments stand for."""

    def __init__(self, kind: str, function: Callable[..., object]) -> None:
        self.kind, self.function = kind, function
        arguments = list(inspect.signature(function).parameters.values())
        given = [each.name for each in arguments[:3] if each.default is each.empty]
        self.task, *others = tasks = _TASKS[kind]
        self._extra_at: int | None = None
        for place, name in reversed(list(enumerate(given))):
            for task in others:
                if name == tasks[task][1]:
                    self.task, self._extra_at = task, place
        count = len(tasks[self.task])
        named_otherwise = getattr(function, "__name__", "") in others and self._extra_at is None
        if len(given) < count or named_otherwise or "context" in given[count:]:
            forms = " or ".join(f"({', '.join(names)})" for names in tasks.values())
            raise ValueError(f"expected the arguments {forms}, and then any parameters")
        self._further = arguments[count:]

    def parameters(self) -> list[Parameter]:
        scope = getattr(inspect.unwrap(self.function), "__globals__", {})
        parameters = []
        for each in self._further:
            if each.kind in (each.VAR_POSITIONAL, each.VAR_KEYWORD):
                continue
            if each.annotation is not each.empty:
                # Under `from __future__ import annotations` a hint is still text.
                text = isinstance(each.annotation, str)
                hint = eval(each.annotation, scope) if text else each.annotation
                parameters.append(Parameter.of(each.name, hint, each.default))
            elif each.default is each.empty:
                raise ValueError(f"{each.name} needs a type, as in {each.name}: int = 100")
        return parameters

    def __call__(
        self, network: Network | None, extra: object, context: Context, values: Mapping[str, object]
    ) -> object:
        leading: list[object] = [context] if self.kind == "generator" else [network, context]
        if self._extra_at is not None:
            leading.insert(self._extra_at, extra)
        return self.function(*leading, **values)


def as_solution(returned: object) -> Solution:
    if not isinstance(returned, Solution):
        raise TypeError(
            f"the solver returned {type(returned).__name__}; expected vnlab.Solution(fluxes),"
            " or vnlab.Solution.skipped(reason) to decline"
        )
    return returned


@dataclass
class Plugin:
    """The functions that share a kind and an id. Only a solver may have several."""

    kind: str
    id: str
    doc: str = ""
    writes: object = None
    time_limit: float | None = None
    derived: Derive = None
    methods: dict[str, tuple[Method, list[Parameter]]] = field(default_factory=dict)
    parameters: dict[str, Parameter] = field(default_factory=dict)

    def add(self, mark: Mark) -> None:
        """Adds a function, or raises ValueError if it does not go with the others."""
        method = Method(mark.kind, mark.function)
        if method.task in self.methods or (self.methods and self.kind != "solver"):
            task = f" for {method.task}" if self.kind == "solver" else ""
            raise ValueError(f"the {self.kind} '{self.id}' has a function{task} already")
        self.methods[method.task] = method, method.parameters()
        docstring = inspect.getdoc(mark.function) or ""
        self.doc = self.doc or mark.doc or " ".join(docstring.split("\n\n")[0].split())
        if mark.writes is not None:
            self.writes = declared = _output.describe(mark.writes)
            if declared["tables"] and self.kind == "solver":
                raise ValueError("only an observable can write a table")
        if mark.time_limit is not None and not 0 < mark.time_limit <= math.inf:
            raise ValueError(f"time_limit: expected seconds above 0, got {mark.time_limit!r}")
        self.time_limit, self.derived = mark.time_limit, mark.derived
        for parameter in self.methods[method.task][1]:
            key = key_of(parameter.name)
            if self.parameters.setdefault(key, parameter).describe() != parameter.describe() or (
                self.parameters[key].name != parameter.name
            ):
                raise ValueError(f"the parameter {key} is declared twice, in different ways")

    def values(self, task: str, settings: Mapping[str, object]) -> dict[str, object]:
        """Returns the arguments for the settings that vnlab sent."""
        return {
            parameter.name: parameter.value(settings[key_of(parameter.name)])
            if key_of(parameter.name) in settings
            else parameter.default
            for parameter in self.methods[task][1]
        }

    def describe(self) -> dict[str, object]:
        """Returns the plugin as the protocol states it."""
        return {
            "id": self.id,
            "doc": self.doc,
            "tasks": list(self.methods),
            "parameters": [parameter.describe() for parameter in self.parameters.values()],
            "writes": self.writes,
            "time_limit": None
            if self.time_limit is None
            else _output.number(float(self.time_limit)),
        }


def plugins_of(marked: Iterable[Mark]) -> dict[tuple[str, str], Plugin]:
    """Returns the plugins that these functions make up, by kind and id."""
    plugins: dict[tuple[str, str], Plugin] = {}
    for mark in marked:
        try:
            plugins.setdefault((mark.kind, mark.id), Plugin(mark.kind, mark.id)).add(mark)
        except (ValueError, TypeError, NameError) as wrong:
            code = getattr(inspect.unwrap(mark.function), "__code__", None)
            place = f"line {code.co_firstlineno}, {code.co_name}" if code else mark.id
            raise DeclarationError(f"{place}: {wrong}") from None
    return plugins


def kind_of(task: str) -> str:
    return next(kind for kind, tasks in _TASKS.items() if task in tasks)
