"""Reads a plugin's parameters from the annotations of its function."""

from __future__ import annotations

import inspect
import math
import types
import typing
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Literal, Mapping, Union

from ._model import Solver
from ._output import number

_KINDS: Mapping[object, str] = {
    bool: "boolean",
    int: "integer",
    float: "number",
    str: "text",
    Path: "path",
    Solver: "solver",
}


@dataclass(frozen=True)
class Param:
    """Describes and limits a parameter: `moves: Annotated[int, Param("Moves.", min=1)] = 100`."""

    doc: str = ""
    min: float = -math.inf
    max: float = math.inf
    positive: bool = False


def key_of(name: str) -> str:
    """Returns a name as a config spells it."""
    return name.lower().replace("_", "-").strip("-")


@dataclass(frozen=True)
class Parameter:
    """An argument that a config can set."""

    name: str
    kind: str
    container: type | None
    choices: Mapping[str, object]
    default: object
    limits: Param

    @staticmethod
    def of(name: str, hint: object, default: object) -> Parameter:
        """Unwraps a hint such as `Annotated[Optional[list[int]], Param(...)]`, layer by layer."""
        limits, container = Param(), None
        while True:
            origin, inner = typing.get_origin(hint), typing.get_args(hint)
            distinct = [each for each in dict.fromkeys(inner) if each not in (type(None), ...)]
            if origin is Annotated:
                notes = [Param(note) if isinstance(note, str) else note for note in inner[1:]]
                limits = next((note for note in notes if isinstance(note, Param)), limits)
            elif origin in (list, tuple) and container is None and len(distinct) == 1:
                container = origin
            elif origin not in (Union, getattr(types, "UnionType", Union)) or len(distinct) != 1:
                break
            hint = distinct[0]
        choices = {key_of(str(choice)): choice for choice in inner} if origin is Literal else {}
        if hint not in _KINDS and not (choices and len(choices) == len(inner)):
            raise ValueError(
                f"the parameter {name} has the type {inspect.formatannotation(hint)}; expected int,"
                " float, bool, str, Path, vnlab.Solver or a Literal of different words, or an"
                " Optional, list or tuple of one"
            )
        return Parameter(name, _KINDS.get(hint, "choice"), container, choices, default, limits)

    def describe(self) -> dict[str, object]:
        """Returns the parameter as the protocol states it."""
        text = self._default_text()
        hidden = not text and self.default not in (inspect.Parameter.empty, None, "", (), [])
        return {
            "key": key_of(self.name),
            "kind": self.kind,
            "doc": self.limits.doc + (f" By default {self.default!r}." if hidden else ""),
            "default": text,
            "required": self.default is inspect.Parameter.empty,
            "list": self.container is not None,
            "choices": list(self.choices),
            "min": number(float(self.limits.min)),
            "max": number(float(self.limits.max)),
            "positive": bool(self.limits.positive),
        }

    def _default_text(self) -> str:
        """Returns nothing for a default that a config cannot write, which Python then supplies."""
        if self.default is inspect.Parameter.empty or self.default is None or self.kind == "path":
            return ""
        items = self.default if isinstance(self.default, (list, tuple)) else [self.default]
        if any(isinstance(item, float) and not math.isfinite(item) for item in items):
            return ""
        texts = [
            key_of(str(item)) if self.kind in ("choice", "boolean") else item for item in items
        ]
        if self.container and any("," in str(text) for text in texts):
            return ""
        return ",".join(map(str, texts))

    def value(self, given: object) -> object:
        """Returns the argument for a value that vnlab has checked."""
        if isinstance(given, list):
            items = [self.value(item) for item in given]
            return tuple(items) if self.container is tuple else items
        if self.kind == "choice":
            return self.choices[str(given)]
        if self.kind == "solver":
            return Solver(given)
        return Path(str(given)) if self.kind == "path" else given
