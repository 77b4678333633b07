"""The process in which vnlab runs a Python plugin, one call at a time."""

from __future__ import annotations

import base64
import contextlib
import faulthandler
import os
import platform
import queue
import select
import signal
import sys
import tempfile
import threading
import time
import traceback
import uuid
from dataclasses import replace
from pathlib import Path
from typing import Any, Mapping

import numpy as np

from . import _declare, _launcher, _servers
from ._declare import DeclarationError, Plugin
from ._model import Context, Names, Solution, Solver
from ._network import Network
from ._output import as_number, number
from ._sources import Sources
from ._wire import PROTOCOL, Message, Wire, read_answer, read_network, solution_fields

# The time that a worker has, once vnlab has gone, to close its files and run its exit handlers.
_EXIT_SECONDS = 0.5

_WATCH_MILLISECONDS = 200


def main() -> None:
    """Answers vnlab's messages until it closes the pipe."""
    incoming, outgoing = os.dup(0), os.dup(1)
    # From here on, whatever a solver or a C library prints or reads misses the protocol.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    faulthandler.enable(all_threads=False)
    try:
        script = Path(tempfile.gettempdir(), f"vnlab-members-{uuid.uuid4().hex}.py")
    except OSError:
        script = None  # Without a temporary folder, only pools that fork find the plugin.
    if sys.platform != "win32":
        _start_watchdog(incoming, outgoing, script)
        # vnlab sends this signal to a solver that hangs, to learn where.
        faulthandler.register(signal.SIGTERM, all_threads=False, chain=True)
        # A pool of processes ends its members by the same signal, as a matter of course.
        os.register_at_fork(after_in_child=lambda: faulthandler.unregister(signal.SIGTERM))
    _Worker(Wire(open(incoming, "rb"), open(outgoing, "wb")), script).serve()


def _start_watchdog(incoming: int, outgoing: int, script: Path | None) -> None:
    """Forks a process that ends the worker and its children once vnlab or the worker has gone.

    A thread could not: it never runs while a solver is stuck in C code that holds Python's lock.
    """
    worker = os.getpid()
    if os.getpgrp() != worker:
        os.setpgid(0, 0)
    if os.fork() != 0:
        return
    try:
        for descriptor in (outgoing, 1, 2):
            os.close(descriptor)
        pipe = select.poll()
        pipe.register(incoming, select.POLLHUP)
        while os.getppid() == worker and not pipe.poll(_WATCH_MILLISECONDS):
            pass
        deadline = time.monotonic() + _EXIT_SECONDS
        while os.getppid() == worker and time.monotonic() < deadline:
            time.sleep(0.002)
        if script:
            script.unlink()
    finally:
        os.killpg(worker, signal.SIGKILL)


class _Call(Context):
    """The context of one call, which speaks to vnlab while that call lasts.

    A thread that the plugin leaves behind must not speak into the next call, and a process that it
    forks must not speak at all: two messages at once would garble each other.
    """

    def __init__(self, worker: _Worker, fields: Mapping[str, Any], network: Network | None) -> None:
        super().__init__(
            fields["seed"],
            threads=fields["threads"],
            tolerance=fields["tolerance"],
            time_limit=float(fields["seconds_left"]),
            cancelled=lambda: worker.stopped or not self._running,
        )
        self.solver = Solver("@") if fields.get("row_solver") else None
        self._worker, self._network = worker, network
        self._running = True
        self._speaking = threading.Lock()

    def _may_speak(self) -> bool:
        return self._running and os.getpid() == self._worker.pid

    def _send(self, type: str, arrays: Mapping[str, Any], **fields: object) -> None:
        if self._may_speak():
            with self._speaking:
                if self._running:
                    self._worker.wire.send(type, arrays, **fields)

    def _hear(self, best: Solution, steps: int | None) -> None:
        if self._network is not None:
            self._send("report", best._arrays_for(self._network), steps=steps)

    def warn(self, sentence: str) -> None:
        self._send("warning", {}, message=str(sentence))

    def ask(self, request: _servers.Request) -> Message | None:
        """Has the vnlab that made this call answer the plugin's own request, if it still can."""
        if not self._may_speak():
            return None
        with self._speaking:
            if not self._running:
                return None
            request.send(self._worker.wire)
            return self._worker.receive_reply()

    def end(self) -> None:
        self._worker.exit_if_forked()
        with self._speaking:
            self._running = False


class _Worker:
    def __init__(self, wire: Wire, script: Path | None) -> None:
        self.wire = wire
        self.pid = os.getpid()
        self.stopped = False
        self._script = script
        self._unread: queue.SimpleQueue[Message | None] = queue.SimpleQueue()
        self._plugins: dict[tuple[str, str], Plugin] = {}
        self._network: Network | None = None

    def serve(self) -> None:
        threading.Thread(target=self._listen, daemon=True).start()
        Context()  # NumPy loads its random numbers at their first use; that must not be timed.
        runtime = f"Python {platform.python_version()} with NumPy {np.__version__}"
        self.wire.send("ready", protocol=PROTOCOL, runtime=runtime)
        handlers = {"load": self._load, "network": self._take_network, "call": self._call}
        for request in iter(self._unread.get, None):
            try:
                handlers[request.type](request)
            except BaseException as thrown:  # sys.exit() too costs only this call
                if os.getpid() != self.pid:
                    raise  # A process that the plugin forked must not answer in its place.
                if isinstance(thrown, DeclarationError):
                    self.wire.send("error", message=str(thrown))
                elif isinstance(thrown, _launcher.Error) and request.type == "call":
                    self.wire.send("error", message=str(thrown), refused=True)
                else:
                    self.wire.send("error", message=_explain(thrown))

    def exit_if_forked(self) -> None:
        """Ends a process that the plugin forked, and that has come back out of the plugin."""
        if os.getpid() != self.pid and sys.exc_info()[0] is None:
            os._exit(0)

    def _listen(self) -> None:
        """Reads on a thread of its own, so that `stop` arrives while a plugin runs."""
        try:
            while True:
                message = self.wire.receive()
                if message.type in ("stop", "call"):
                    self.stopped = message.type == "stop"
                if message.type != "stop":
                    self._unread.put(message)
        except (EOFError, OSError):
            pass
        finally:
            self.stopped = True
            self._unread.put(None)
            time.sleep(_EXIT_SECONDS)
            os._exit(1)

    def receive_reply(self) -> Message:
        first = self._unread.get()
        if first is None:
            self._unread.put(None)
            raise EOFError("vnlab has gone")
        return replace(self.receive_reply(), network=first) if first.type == "network" else first

    def _load(self, request: Message) -> None:
        main = Path(request.fields["file"])
        given = {name: base64.b64decode(text) for name, text in request.fields["sources"].items()}
        sources = Sources(main, given) if given else Sources.read(main)
        sys.argv = [str(main)]
        with _launcher.importing_plugin():
            module = sources.execute()
        self.exit_if_forked()
        if not given:
            sources.add_loaded()
        self._share_with_pools(sources)
        # The plugins of the modules that it imports are not its own.
        own = [mark for mark in _declare.marks if mark.module == module]
        self._plugins = _declare.plugins_of(own)
        described = {
            f"{kind}s": [each.describe() for each in self._plugins.values() if each.kind == kind]
            for kind in _declare.KINDS
        }
        self.wire.send(
            "loaded",
            **described,
            sources={name: base64.b64encode(data).decode() for name, data in sources.files.items()},
            digest=sources.digest(),
        )

    def _share_with_pools(self, sources: Sources) -> None:
        """Lets the members of a process pool import the plugin as this worker did.

        Under `spawn` and `forkserver` a member is a fresh Python, which first runs the main script
        of its parent. So the worker takes for its main script one that holds the sources.
        """
        if self._script:
            with contextlib.suppress(OSError):
                self._script.touch(0o600, exist_ok=False)
                self._script.write_text(sources.script())
                sys.modules["__main__"].__file__ = str(self._script)

    def _take_network(self, request: Message) -> None:
        self._network = read_network(request)
        self.wire.send("received")

    def _call(self, request: Message) -> None:
        fields, arrays, task = request.fields, request.arrays, request.fields["task"]
        network, self._network = self._network, None
        plugin = self._plugins[_declare.kind_of(task), fields["solver"]]
        values = plugin.values(task, fields["parameters"])
        extra: object = float(fields["rho"])
        if task == "maximise_from":
            extra = Solution(arrays["fluxes"], arrays.get("prices"))
        elif task == "measure_answer" and network:
            extra = read_answer(fields["answer"], arrays, Names.of(network))
        _servers.host = context = _Call(self, fields, network)
        try:
            returned = plugin.methods[task][0](network, extra, context, values)
            derived = plugin.derived(**values) if plugin.derived else {}
        finally:
            context.end()
            _servers.host = None
        if context._tables and plugin.kind != "observable":
            raise TypeError("only an observable can write a table")
        if plugin.kind == "generator":
            self._send_generated(returned, derived)
        elif plugin.kind == "observable":
            wrote_alone = returned is None and context._tables
            columns = _columns("the observable", {} if wrote_alone else returned)
            self.wire.send("measured", columns=columns, tables=context._tables)
        elif network:
            found = _declare.as_solution(returned)
            self.wire.send("solution", found._arrays_for(network), **solution_fields(found))
        else:
            raise ValueError("expected a network before the call")

    def _send_generated(self, returned: object, derived: object) -> None:
        if not isinstance(returned, Network):
            raise TypeError(
                f"the generator returned {type(returned).__name__};"
                " expected vnlab.Network(outputs, inputs)"
            )
        columns = _columns("derived", derived)
        self.wire.send_network(returned)
        self.wire.send("generated", derived=columns)


def _columns(source: str, returned: object) -> dict[str, object]:
    if not isinstance(returned, Mapping):
        raise TypeError(
            f"{source} returned {type(returned).__name__};"
            ' expected a dict of columns, such as {"gain": 1.5}'
        )
    return {
        str(name): number(as_number(f"the column {name}", value))
        for name, value in returned.items()
    }


def _explain(thrown: BaseException) -> str:
    """Returns the error in one line, and below it the traceback without vnlab's own frames."""
    report = traceback.TracebackException.from_exception(thrown)
    own = os.path.dirname(__file__)
    report.stack[:] = [frame for frame in report.stack if os.path.dirname(frame.filename) != own]
    headline = " ".join(f"{type(thrown).__name__}: {thrown}".split()).rstrip(":")
    if report.stack and not isinstance(thrown, SyntaxError):
        headline += f" ({os.path.basename(report.stack[0].filename)}:"
        in_plugin = [frame for frame in report.stack if frame.filename == report.stack[0].filename]
        headline += f"{in_plugin[-1].lineno})"
    elif not isinstance(thrown, SyntaxError):
        return headline
    return headline + "\n" + "".join(report.format()).rstrip()
