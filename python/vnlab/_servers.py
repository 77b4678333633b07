"""Takes requests to vnlab: to a `vnlab serve` that is kept, or from a plugin to its own host."""

from __future__ import annotations

import atexit
import os
import threading
from dataclasses import dataclass, field
from pathlib import Path
from typing import Callable, Iterator, Mapping, Protocol, Sequence

from . import _display
from ._arrays import Vector
from ._launcher import Command, Error
from ._network import Network
from ._sources import Sources
from ._wire import PROTOCOL, Message, Wire

# Each is a Java process, so only those of the last few sets of plugins are kept.
_MOST_SERVERS = 3

# Java fills all its room for new objects before it collects them, and never gives that room back.
# With vnlab's usual room, a server that is kept would grow by 300 MB over its first calls.
_SMALL_NURSERY = "-XX:MaxNewSize=32m"

# What vnlab sends while it works on a run.
_EVENTS = ("started", "progress", "note")


@dataclass(frozen=True)
class Request:
    """A message to vnlab, and the network that goes before it."""

    type: str
    fields: Mapping[str, object]
    network: Network | None = None
    arrays: Mapping[str, Vector | None] = field(default_factory=dict)

    def send(self, wire: Wire) -> None:
        if self.network is not None:
            wire.send_network(self.network)
        wire.send(self.type, self.arrays, **self.fields)

    def may_name_files(self) -> bool:
        return bool(self.fields.get("settings") or self.fields.get("options"))


class Host(Protocol):
    """The vnlab whose plugin is running in this process."""

    def ask(self, request: Request) -> Message | None:
        """Returns the reply, or None if the call of the plugin is over."""


host: Host | None = None


class Server:
    """A `vnlab serve` process. It ends when its input does, and so never outlives Python."""

    def __init__(self, plugins: Sequence[Path] = (), java_flags: str = "") -> None:
        self._stamps = {file: _stamp(file) for plugin in plugins for file in files_of(plugin)}
        self._folder = _working_folder()
        self.command = Command(
            ["serve", *(f"--plugins={plugin}" for plugin in plugins)], java_flags
        )
        self._wire = Wire(self.command.output, self.command.input)
        self._greeted = False

    def can_answer(self, request: Request) -> bool:
        """Returns whether it has the plugins as they are now, and would find the same files."""
        if request.may_name_files() and self._folder != _working_folder():
            return False
        unchanged = all(_stamp(file) == stamp for file, stamp in self._stamps.items())
        return unchanged and self.command.is_running()

    def ask(self, request: Request, hear: Callable[[Message], None] = lambda _: None) -> Message:
        """Returns the reply. If anything is raised, the process has ended."""
        try:
            if not self._greeted and self._wire.receive().fields["protocol"] != PROTOCOL:
                raise Error("this package and the command vnlab are of different releases")
            self._greeted = True
            request.send(self._wire)
            while (reply := self._wire.receive_reply()).type in _EVENTS:
                hear(reply)
            return reply
        except (EOFError, BrokenPipeError):
            raise self.command.failure() from None
        except BaseException:
            # After Ctrl-C the work must stop, or its answer would be taken for the next call's.
            self.command.end()
            raise


def files_of(plugin: Path) -> Iterator[Path]:
    """Yields a path of --plugins, and the code that it stands for."""
    yield plugin
    for file in plugin.rglob("*") if plugin.is_dir() else [plugin]:
        if file.suffix in (".java", ".class", ".jar"):
            yield file
        elif file.suffix == ".py" and os.access(file, os.R_OK):
            yield from (file.parent / name for name in Sources.read(file).files)


def _stamp(file: Path) -> tuple[int, int] | None:
    try:
        status = file.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


def _working_folder() -> tuple[int, int]:
    """Tells a folder from one that has taken its name, too."""
    status = os.stat(".")
    return status.st_dev, status.st_ino


class _Servers:
    """The servers of one Python process, by their plugins, the most recently used last."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._servers: dict[tuple[Path, ...], Server] = {}

    def ask(self, request: Request, plugins: tuple[Path, ...]) -> Message:
        with self._lock:
            server = self._servers.pop(plugins, None)
            if server and not server.can_answer(request):
                server.command.end()
                server = None
            if len(self._servers) == _MOST_SERVERS:
                self._servers.pop(next(iter(self._servers))).command.end()
            server = server or Server(plugins, _SMALL_NURSERY)
            reply = server.ask(request)
            self._servers[plugins] = server
            return reply

    def close(self) -> None:
        while self._servers:
            self._servers.popitem()[1].command.wait()

    def forget(self) -> None:
        """In a forked child, which starts servers of its own."""
        self._servers = {}
        self._lock = threading.Lock()


_kept = _Servers()
atexit.register(_kept.close)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_kept.forget)


def checked(reply: Message) -> Message:
    """Passes on the warnings of a reply, and raises its error."""
    for sentence in reply.fields.get("warnings", ()):
        _display.warn(sentence)
    if reply.type == "error":
        raise Error(reply.fields["message"])
    return reply


def ask(request: Request, plugins: tuple[Path, ...]) -> Message:
    """Returns vnlab's reply, or raises `Error`."""
    calling = host
    # Only `vnlab serve` has the commands, and the rows of stored runs.
    from_plugin = calling and not plugins and request.type not in ("command", "row")
    reply = calling.ask(request) if calling and from_plugin else None
    return checked(reply or _kept.ask(request, plugins))
