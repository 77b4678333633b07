"""Turns what a call is given as plugins, files or marked functions, into paths for vnlab."""

from __future__ import annotations

import functools
import hashlib
import inspect
import json
import os
import re
import tempfile
from pathlib import Path
from typing import Callable, Iterable, Mapping, Union

import numpy as np

from . import _carry, _declare, _servers
from ._declare import Mark
from ._launcher import Error

PathLike = Union[str, "os.PathLike[str]"]
Function = Callable[..., object]
Plugins = Union[PathLike, Function, Iterable[Union[PathLike, Function]]]


def _mark_of(function: object) -> Mark:
    for mark in reversed(_declare.marks):
        if mark.function is function:
            return mark
    raise Error(
        f"{getattr(function, '__name__', function)!r} is no plugin; mark it with @vnlab.solver,"
        " @vnlab.generator or @vnlab.observable"
    )


def _words(text: str) -> set[str]:
    return set(re.findall(r"[\w-]+", text))


class Wanted:
    """The plugins of one call: those that it is given, and the marked functions that it names."""

    def __init__(self, plugins: Plugins) -> None:
        one = isinstance(plugins, (str, os.PathLike)) or callable(plugins)
        self._files: list[Path] = []
        self._marks: list[Mark] = []
        self._texts: list[str] = []
        for plugin in [plugins] if one else plugins:  # type: ignore[union-attr]
            if callable(plugin):
                self._marks.append(_mark_of(plugin))
            else:
                self._files.append(Path(plugin).absolute())  # type: ignore[arg-type]

    def name(self, text: str) -> str:
        """Notes a text, in which any word may be the id of a marked function, and returns it."""
        self._texts.append(text)
        return text

    def id_of(self, plugin: str | Function) -> str:
        if callable(plugin):
            self._marks.append(_mark_of(plugin))
            return self._marks[-1].id
        return self.name(str(plugin))

    def json(self, value: object, indent: int | None = None) -> str:
        """Returns a value as JSON, which a config reads as YAML. Text stays text."""
        return self.name(json.dumps(value, default=self._plain, ensure_ascii=False, indent=indent))

    def _plain(self, value: object) -> object:
        if isinstance(value, (np.ndarray, np.generic)):
            return value.tolist()
        if isinstance(value, os.PathLike):
            return os.path.abspath(value)
        if isinstance(value, Mapping):
            return dict(value)
        if isinstance(value, (set, frozenset)):
            return sorted(value)
        if callable(value):
            return self.id_of(value)
        if isinstance(value, Iterable):
            return list(value)
        raise ValueError(f"a config cannot hold {value!r}")

    def yaml(self, value: object) -> str:
        """Returns a value as `--set` takes it. Text is YAML here, so "[1, 2]" is a list."""
        if isinstance(value, (list, tuple, range, np.ndarray)):
            return "[" + ", ".join(map(self.yaml, value)) + "]"
        if isinstance(value, Mapping):
            return "{" + ", ".join(f"{key}: {self.yaml(each)}" for key, each in value.items()) + "}"
        if value is None or isinstance(value, Path) or callable(value):
            return self.json(value)
        return self.name(str(value))

    def paths(self) -> tuple[Path, ...]:
        """Returns the files, and one more for each marked function that they do not hold."""
        # A plugin's own host has the functions that are marked beside it.
        if not _declare.marks or (_servers.host and not self._files):
            return tuple(self._files)
        chosen = {(mark.kind, mark.id): _with_siblings(mark) for mark in self._marks}
        words = _words(" ".join(self._texts))
        while True:
            for marked in chosen.values():
                plugin = _declare.plugins_of(marked)[marked[0].kind, marked[0].id]
                words |= {str(each.default) for each in plugin.parameters.values()}
            named = {
                (mark.kind, mark.id): mark
                for mark in _declare.marks
                if mark.id in words and (mark.kind, mark.id) not in chosen
            }
            more = [mark for mark in named.values() if not self._is_in_files(mark)]
            if not more:
                return (*self._files, *map(_written, chosen.values()))
            chosen.update({(mark.kind, mark.id): _with_siblings(mark) for mark in more})

    def _is_in_files(self, mark: Mark) -> bool:
        """A script may be its own plugin file or import it, and a run's files may be packed."""
        code = getattr(inspect.unwrap(mark.function), "__code__", None)
        declaration = re.compile(rf"""\bid\s*=\s*["']{re.escape(mark.id)}["']""")
        for given in self._files:
            for file in filter(Path.is_file, given.rglob("*") if given.is_dir() else [given]):
                if file.suffix in (".py", ".java") and (
                    (code and file.resolve() == Path(code.co_filename).resolve())
                    or declaration.search(file.read_text(errors="replace"))
                ):
                    return True
        return False


def _with_siblings(mark: Mark) -> list[Mark]:
    """Returns a function, and the latest for each other task of a solver with its id."""
    by_task: dict[str, Mark] = {}
    for other in _declare.marks if mark.kind == "solver" else []:
        if (other.kind, other.id, other.module) == (mark.kind, mark.id, mark.module):
            try:
                by_task[_declare.Method(other.kind, other.function).task] = other
            except ValueError:
                continue  # A mistake in a cell that has since been mended.
    (task,) = _declare.plugins_of([mark])[mark.kind, mark.id].methods
    by_task[task] = mark
    return [by_task[each] for each in sorted(by_task)]


@functools.lru_cache(maxsize=None)
def _scratch() -> tempfile.TemporaryDirectory[str]:
    """Returns a folder that lasts as long as this Python."""
    return tempfile.TemporaryDirectory(prefix="vnlab-")


def _written(marked: list[Mark]) -> Path:
    """Returns a plugin file for these functions as they are now; equal functions share one."""
    text = _carry.plugin_file(marked)
    folder = Path(_scratch().name, hashlib.sha256(text.encode()).hexdigest()[:16])
    file = folder / f"marked_{marked[0].kind}.py"
    if not file.exists():
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.NamedTemporaryFile("w", dir=folder, delete=False) as draft:
            draft.write(text)
        os.replace(draft.name, file)
    return file
