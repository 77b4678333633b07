"""Packs functions that have no file, as in a notebook, for a worker to unpack.

Pickle sends a function as its name, which means nothing in another process if it was defined in a
notebook. So such functions go as their compiled code, with the global values that they use, and
such classes as their attributes. All that can be imported still goes by name.

The bytes become a plugin file. vnlab stores rows under a digest of that file, so they must not
depend on which cell or which kernel defined a function.
"""

from __future__ import annotations

import base64
import contextlib
import dataclasses
import dis
import enum
import functools
import importlib
import importlib.util
import inspect
import io
import linecache
import marshal
import pickle
import sys
import types
from pathlib import Path
from typing import Any, Iterator, Mapping, Sequence

from . import _declare
from ._declare import Mark
from ._launcher import Error
from ._sources import Sources, is_installed

# Later versions mark the objects that happen to be shared, which differs from one run to the next.
_MARSHAL_VERSION = 2

_CACHED = type(functools.lru_cache(len))

# Python makes these anew for each class. The last two hold its annotations, from Python 3.14.
_MADE_WITH_CLASS = (
    "__dict__",
    "__weakref__",
    "__module__",
    "_abc_impl",
    "__firstlineno__",
    "__annotate_func__",
    "__classdictcell__",
)


@dataclasses.dataclass(frozen=True)
class _Namespace:
    """Stands for the global names of a module. Number 0 becomes those of the plugin file."""

    number: int


def _is_importable(thing: Any) -> bool:
    found: object = sys.modules.get(thing.__module__)
    for name in thing.__qualname__.split("."):
        found = getattr(found, name, None)
    return found is thing and thing.__module__ != "__main__"


def _nested(code: types.CodeType) -> Iterator[types.CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from _nested(constant)


def _moved(code: types.CodeType, file: str, lines: int) -> types.CodeType:
    """Returns code as if it stood in another file, so many lines further up."""
    constants = tuple(
        _moved(each, file, lines) if isinstance(each, types.CodeType) else each
        for each in code.co_consts
    )
    first = code.co_firstlineno - lines
    return code.replace(co_filename=file, co_firstlineno=first, co_consts=constants)


class _Packer(pickle.Pickler):
    def __init__(self, file: io.BytesIO, marked: Sequence[Mark]) -> None:
        super().__init__(file, protocol=4)
        self._marked = [mark.function for mark in marked]
        self._namespaces = [getattr(inspect.unwrap(self._marked[0]), "__globals__", {})]
        self.modules: set[str] = set()
        self.names: dict[str, None] = {}

    def persistent_id(self, thing: object) -> int | None:
        return thing.number if isinstance(thing, _Namespace) else None

    def reducer_override(self, thing: Any) -> Any:
        if isinstance(thing, types.ModuleType):
            self.modules.add(thing.__name__)
            return importlib.import_module, (thing.__name__,)
        if isinstance(thing, (staticmethod, classmethod)):
            return type(thing), (thing.__func__,)
        if isinstance(thing, property):
            return property, (thing.fget, thing.fset, thing.fdel)
        if isinstance(thing, types.MappingProxyType):
            return _read_only, (dict(thing),)
        if type(thing).__module__ == "dataclasses":
            # That module tells its markers by their identity.
            for name in [name for name, each in vars(dataclasses).items() if each is thing]:
                return getattr, (dataclasses, name)
        if not isinstance(thing, (types.FunctionType, type, _CACHED)):
            return NotImplemented
        is_marked = any(thing is each for each in self._marked)
        if (_is_importable(thing) and not is_marked) or thing.__module__ == "builtins":
            self.modules.add(thing.__module__)
            return NotImplemented
        if isinstance(thing, types.FunctionType):
            return self._function(thing)
        if isinstance(thing, type):
            return self._class(thing)
        return _cached, (thing.__wrapped__, getattr(thing, "cache_parameters")())

    def _function(self, function: types.FunctionType) -> tuple[object, ...]:
        code, scope = function.__code__, function.__globals__
        if not any(scope is each for each in self._namespaces):
            self._namespaces.append(scope)
        namespace = _Namespace([scope is each for each in self._namespaces].index(True))
        used = {
            step.argval: scope[step.argval]
            for part in _nested(code)
            for step in dis.get_instructions(part)
            if step.opname in ("LOAD_GLOBAL", "LOAD_NAME") and step.argval in scope
        }
        self.names.update(dict.fromkeys(used))
        try:
            lines = inspect.getsourcelines(code)[0]
        except (OSError, SyntaxError):
            lines = []
        moved = _moved(code, f"<{function.__name__}>", code.co_firstlineno - 1)
        cells = {}
        for place, cell in enumerate(function.__closure__ or ()):
            with contextlib.suppress(ValueError):  # An empty cell stays empty.
                cells[place] = cell.cell_contents
        attributes = {
            name: getattr(function, name)
            for name in ("__name__", "__qualname__", "__doc__", "__defaults__", "__kwdefaults__")
        }
        attributes.update(vars(function), __annotations__=_evaluated(function))
        state = used, cells, attributes, _submodules(code, [*used.values(), *cells.values()])
        arguments = marshal.dumps(moved, _MARSHAL_VERSION), namespace, lines
        # The state follows once the function exists, since it may refer to the function.
        return _new_function, arguments, state, None, None, _fill_function

    def _class(self, cls: type) -> tuple[object, ...]:
        if issubclass(cls, enum.Enum):
            raise pickle.PicklingError(f"{cls.__name__} is an enum")
        attributes = {
            name: value
            for name, value in vars(cls).items()
            if name not in _MADE_WITH_CLASS and not inspect.ismemberdescriptor(value)
        }
        slots = {"__slots__": attributes.pop("__slots__")} if "__slots__" in attributes else {}
        arguments = type(cls), cls.__name__, cls.__bases__, slots, _Namespace(0)
        return _new_class, arguments, attributes, None, None, _set_attributes


def _evaluated(function: types.FunctionType) -> dict[str, object]:
    """Returns the annotations. Those that are still text need names that are not sent along."""
    hints = {}
    for name, hint in function.__annotations__.items():
        with contextlib.suppress(Exception):
            hints[name] = eval(hint, function.__globals__) if isinstance(hint, str) else hint
    return hints


def _submodules(code: types.CodeType, used: Sequence[object]) -> list[types.ModuleType]:
    """Returns the modules that the code reaches through a dot, as in scipy.optimize."""
    names = sorted({name for part in _nested(code) for name in part.co_names})
    found = [each for each in used if isinstance(each, types.ModuleType)]
    for module in found:
        inner = (sys.modules.get(f"{module.__name__}.{name}") for name in names)
        found.extend(each for each in inner if each is not None and each not in found)
    return found


def _new_function(code: bytes, scope: dict[str, object], lines: list[str]) -> types.FunctionType:
    compiled = marshal.loads(code)
    linecache.cache[compiled.co_filename] = (0, None, lines, compiled.co_filename)
    cells = tuple(types.CellType() for _ in compiled.co_freevars)
    return types.FunctionType(compiled, scope, closure=cells)


def _fill_function(function: types.FunctionType, state: Any) -> None:
    used, cells, attributes, _ = state
    function.__globals__.update(used)
    for place, value in cells.items():
        (function.__closure__ or ())[place].cell_contents = value
    _set_attributes(function, attributes)


def _new_class(meta: Any, name: str, bases: Any, slots: Any, scope: Mapping[str, object]) -> Any:
    return meta(name, bases, {**slots, "__module__": scope["__name__"]})


def _set_attributes(thing: object, attributes: Mapping[str, object]) -> None:
    for name, value in attributes.items():
        setattr(thing, name, value)


def _read_only(mapping: dict[str, object]) -> Mapping[str, object]:
    return types.MappingProxyType(mapping)


def _cached(function: Any, parameters: Any) -> object:
    return functools.lru_cache(**parameters)(function)


def _own_modules(names: set[str]) -> dict[str, tuple[str, str]]:
    """Returns for each of the user's modules the folder to import it from, and its digest."""
    found = {}
    for name in sorted(names):
        file = Path(getattr(sys.modules.get(name), "__file__", None) or "").absolute()
        if file.suffix == ".py" and name.split(".")[0] != "vnlab" and not is_installed(file):
            depth = name.count(".") + (file.name == "__init__.py")
            found[name] = str(file.parents[depth]), Sources.read(file).digest()
    return found


def plugin_file(marked: Sequence[Mark]) -> str:
    """Returns the text of a file that declares the same plugin as these marks."""
    packed = io.BytesIO()
    packer = _Packer(packed, marked)
    try:
        packer.dump([dataclasses.replace(mark, module="") for mark in marked])
    except Exception as wrong:
        raise Error(
            f"the {marked[0].kind} '{marked[0].id}' cannot be sent to a worker: {wrong}. It uses"
            f" {', '.join(packer.names) or 'no global name'}; make that value inside the function,"
            " or import it from a module"
        ) from None
    data = base64.encodebytes(packed.getvalue()).decode()
    arguments = f"{importlib.util.MAGIC_NUMBER!a}, {_own_modules(packer.modules)!a}"
    return (
        f"# The {marked[0].kind} with id={marked[0].id!a}, as vnlab packed it.\n"
        f'import vnlab._carry\n\nvnlab._carry.unpack(globals(), {arguments}, """\n{data}""")\n'
    )


def unpack(
    scope: dict[str, object], magic: bytes, modules: Mapping[str, tuple[str, str]], data: str
) -> None:
    """Declares the packed plugin in the module of a file that `plugin_file` wrote."""
    if magic != importlib.util.MAGIC_NUMBER:
        raise _declare.DeclarationError(
            "a function from a notebook needs the notebook's version of Python, and"
            f" {sys.executable} is another; set VNLAB_PYTHON, or save the function in a file"
        )
    sys.path.extend(folder for folder, _ in modules.values() if folder not in sys.path)
    scopes = {0: scope}

    class Unpacker(pickle.Unpickler):
        def persistent_load(self, number: int) -> dict[str, object]:
            fresh = {"__name__": scope["__name__"], "__builtins__": scope["__builtins__"]}
            return scopes.setdefault(number, fresh)

    for mark in Unpacker(io.BytesIO(base64.b64decode(data))).load():
        _declare.marks.append(dataclasses.replace(mark, module=str(scope["__name__"])))
