"""A plugin's source files, as they were when vnlab started.

Rows are stored under a digest of these files. So every worker, also one that starts hours later or
on another machine, runs this copy, and their author can go on editing them.
"""

from __future__ import annotations

import ast
import codecs
import hashlib
import importlib.abc
import importlib.machinery
import importlib.util
import io
import linecache
import sys
import tokenize
from pathlib import Path, PurePosixPath
from types import ModuleType
from typing import Iterator, Mapping, Sequence

_ENDINGS = ("/__init__.py", *importlib.machinery.EXTENSION_SUFFIXES, ".py")


class Sources(importlib.abc.MetaPathFinder, importlib.abc.Loader):
    """A plugin file and the modules beside it that it imports, by their paths from its folder."""

    def __init__(self, main: Path, files: Mapping[str, bytes]) -> None:
        self._main = main
        self._folder = main.parent
        self.files = dict(files)
        self._module = ""

    @staticmethod
    def read(main: Path) -> Sources:
        """Follows the import statements from a file, those inside functions too."""
        sources = Sources(main, {})
        sources._follow(main.name)
        return sources

    def _follow(self, name: str) -> None:
        if name in self.files:
            return
        self.files[name] = (self._folder / name).read_bytes()
        if not self._is_source(name):
            return
        self.files[name] = _readable(self.files[name])
        try:
            tree = ast.parse(self.files[name])
        except (SyntaxError, ValueError):
            return  # Importing it reports the mistake, with its place.
        for parts in _imported(tree, PurePosixPath(name).parent.parts):
            # `import bisect` in a plugin called bisect.py means the library.
            if parts and parts[0] not in ("vnlab", self._main.stem):
                for depth in range(1, len(parts) + 1):
                    candidates = ("/".join(parts[:depth]) + ending for ending in _ENDINGS)
                    for found in [each for each in candidates if (self._folder / each).is_file()]:
                        self._follow(found)

    def _is_source(self, name: str) -> bool:
        return name.endswith(".py") or name == self._main.name

    def add_loaded(self) -> None:
        """Adds the modules that were imported by a computed name, or through a changed sys.path."""
        for module in list(sys.modules.values()):
            file = Path(str(vars(module).get("__file__"))) if type(module) is ModuleType else None
            if file and file.is_relative_to(self._folder) and not is_installed(file):
                if file.is_file() and not module.__name__.startswith("vnlab"):
                    self._follow(file.relative_to(self._folder).as_posix())

    def digest(self) -> str:
        """Returns a digest that ignores comments, blank lines, and where the plugin lies."""
        parts = [
            hashlib.sha256(_code_of(data) if self._is_source(name) else data).hexdigest()
            + ("" if name == self._main.name else name)
            for name, data in self.files.items()
        ]
        return hashlib.sha256(ascii(sorted(parts)).encode()).hexdigest()

    def execute(self) -> str:
        """Imports the plugin, and returns its module's name."""
        name = self._main.stem
        if not name.isidentifier() or name in sys.modules or importlib.util.find_spec(name):
            name = "_vnlab_plugin"
        self.install(name)
        # Last, so that a stray file beside the plugin hides no library from NumPy or SciPy.
        sys.path.append(str(self._folder))
        spec = self._spec(name, self._main.name)
        sys.modules[name] = importlib.util.module_from_spec(spec)
        self.exec_module(sys.modules[name])
        return name

    def install(self, module: str) -> None:
        """Makes these files what `import` finds, with the plugin under this name."""
        self._module = module
        sys.meta_path.insert(0, self)

    def script(self) -> str:
        """Returns a program that installs this copy in another process."""
        return (
            "import pathlib, vnlab._sources\n"
            f"vnlab._sources.Sources(pathlib.Path({str(self._main)!a}), {self.files!a})"
            f".install({self._module!a})\n"
        )

    def _spec(self, module: str, name: str) -> importlib.machinery.ModuleSpec:
        spec = importlib.machinery.ModuleSpec(module, self, origin=str(self._folder / name))
        spec.has_location = True
        if name.endswith("/__init__.py"):
            spec.submodule_search_locations = [str((self._folder / name).parent)]
        return spec

    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> importlib.machinery.ModuleSpec | None:
        if fullname == self._module:
            return self._spec(fullname, self._main.name)
        stem = fullname.replace(".", "/")
        for name in (stem + "/__init__.py", stem + ".py"):
            if name in self.files and name != self._main.name:
                return self._spec(fullname, name)
        if any(name.startswith(stem + "/") for name in self.files):
            # A folder without __init__.py is a package too, unless a library has its name.
            if importlib.machinery.PathFinder.find_spec(fullname, path) is None:
                return importlib.machinery.ModuleSpec(fullname, None, is_package=True)
        return None

    def exec_module(self, module: ModuleType) -> None:
        file = str(module.__file__)
        data = self.files[Path(file).relative_to(self._folder).as_posix()]
        code = compile(data, file, "exec", dont_inherit=True)
        # Tracebacks then quote the lines that ran, whatever the file holds by now.
        lines = io.StringIO(importlib.util.decode_source(data)).readlines()
        linecache.cache[file] = (len(data), None, lines, file)
        exec(code, vars(module))


def _readable(source: bytes) -> bytes:
    """Recodes what Windows editors save and Python refuses: UTF-16, and the Western code page."""
    if source.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return source.decode("utf-16", "replace").encode()
    try:
        importlib.util.decode_source(source)
    except (SyntaxError, UnicodeDecodeError):
        # Only the bytes that are not UTF-8; decoding has set them apart as U+DC80 to U+DCFF.
        western = {0xDC00 + k: bytes([k]).decode("cp1252", "replace") for k in range(128, 256)}
        return source.decode("utf-8", "surrogateescape").translate(western).encode()
    return source


def is_installed(file: Path) -> bool:
    """A virtual environment or a whole Python may lie below the plugin's folder."""
    return file.is_relative_to(Path(tokenize.__file__).parent) or any(
        part in ("site-packages", "dist-packages") for part in file.parts
    )


def _imported(tree: ast.AST, package: Sequence[str]) -> Iterator[list[str]]:
    """Yields, split at the dots, each name that a statement may import as a module."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = list(package[: len(package) + 1 - node.level]) if node.level else []
            base += node.module.split(".") if node.module else []
            yield from (base + [alias.name] for alias in node.names)


def _code_of(source: bytes) -> bytes:
    """Strips text, since tokens and syntax trees differ from one version of Python to the next."""
    try:
        text = importlib.util.decode_source(source)
        lines: list[str | None] = list(text.split("\n"))
        for token in tokenize.generate_tokens(io.StringIO(text).readline):
            row, column = token.start
            if token.type in (tokenize.COMMENT, tokenize.NL, tokenize.NEWLINE) and token.line:
                lines[row - 1] = (lines[row - 1] or "")[:column].rstrip() or None
    except (SyntaxError, ValueError, tokenize.TokenError):
        return source
    return "\n".join(line for line in lines if line is not None).rstrip().encode()
