"""Finds and starts the `vnlab` command."""

from __future__ import annotations

import contextlib
import json
import os
import shutil
import subprocess
import sys
import threading
import weakref
from collections import deque
from pathlib import Path
from typing import Iterator, Sequence

# Enough for the longest of vnlab's messages, a list of mistakes in a config.
_KEPT_LINES = 200

_importing = False


class Error(Exception):
    """vnlab refused its input, or could not be run. The message is vnlab's own."""


@contextlib.contextmanager
def importing_plugin() -> Iterator[None]:
    """Refuses to start vnlab meanwhile: it would import the plugin again, and so on for ever."""
    global _importing
    _importing = True
    try:
        yield
    finally:
        _importing = False


def _package_folders() -> Iterator[Path]:
    """Yields the folder python/ of a checkout or an archive: the one in use, then pip's source."""
    yield Path(__file__).resolve().parent.parent
    # Imported here, since they take longer than the rest of the package.
    from importlib import metadata
    from urllib.parse import urlsplit
    from urllib.request import url2pathname

    with contextlib.suppress(metadata.PackageNotFoundError):
        origin = json.loads(metadata.distribution("vnlab").read_text("direct_url.json") or "{}")
        if "dir_info" in origin:
            yield Path(url2pathname(urlsplit(origin["url"]).path))


def find() -> str:
    """Returns the command: VNLAB_LAUNCHER, the one that came with this package, or the PATH's."""
    named = os.environ.get("VNLAB_LAUNCHER")
    if named:
        found = shutil.which(named)
        if found is None:
            raise Error(f"VNLAB_LAUNCHER is {named}, which is no program")
        return os.path.abspath(found)
    for folder in _package_folders():
        if (folder / "pyproject.toml").is_file():
            for place in (folder.parent / "vnlab", folder.parent / "bin" / "vnlab"):
                found = shutil.which(f"{place}.cmd" if os.name == "nt" else place.as_posix())
                if found:
                    return found
    found = shutil.which("vnlab")
    if found is None:
        raise Error(
            "cannot find the command vnlab; put it on the PATH, or set VNLAB_LAUNCHER to ./vnlab of"
            " a checkout or bin/vnlab of an archive"
        )
    return found


class Command:
    """A running vnlab. Its standard error is shown where Python's is, in a notebook too."""

    def __init__(self, arguments: Sequence[str], java_flags: str = "") -> None:
        """Starts it. The user's own VNLAB_OPTS win over these flags."""
        if _importing:
            raise Error(
                "a plugin cannot call vnlab while it is imported; put that call under"
                ' if __name__ == "__main__":'
            )
        launcher = find()
        # Python plugins then see the libraries and the vnlab that their caller sees.
        variables = {"VNLAB_PYTHON": sys.executable, **os.environ, "VNLAB_LAUNCHER": launcher}
        variables["VNLAB_OPTS"] = f"{java_flags} {variables.get('VNLAB_OPTS', '')}"
        try:
            self._process = subprocess.Popen(
                [launcher, *arguments],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                env=variables,
            )
        except OSError as refused:
            raise Error(f"cannot start {launcher}: {refused.strerror}") from None
        assert self._process.stdin and self._process.stdout and self._process.stderr
        self.input, self.output = self._process.stdin, self._process.stdout
        self._errors = self._process.stderr
        self._log: deque[str] = deque(maxlen=_KEPT_LINES)
        self._logger = threading.Thread(target=self._show_log, daemon=True)
        self._logger.start()
        _commands.add(self)

    def _show_log(self) -> None:
        with self._errors:
            for line in self._errors:
                self._log.append(line.decode(errors="replace"))
                with contextlib.suppress(OSError, ValueError, AttributeError):
                    sys.stderr.write(self._log[-1])

    def is_running(self) -> bool:
        """Returns whether the process is still there."""
        return self._process.poll() is None

    def wait(self) -> int:
        """Closes the pipes, waits for the end, and returns the exit status."""
        with contextlib.suppress(OSError):
            self.input.close()
        status = self._process.wait()
        self._logger.join(1)
        self.output.close()
        return status

    def end(self) -> None:
        """Ends the process; a run keeps its finished rows."""
        self._process.terminate()
        self.wait()

    def failure(self) -> Error:
        """Waits for the end, and returns what vnlab gave as its cause."""
        status = self.wait()
        lines = list(self._log)
        starts = [k for k, line in enumerate(lines) if line.startswith("vnlab: ")]
        causes = [k for k in starts if not lines[k].startswith("vnlab: building;")]
        said = "".join(lines[causes[0] :] if causes else lines).removeprefix("vnlab: ").strip()
        return Error(said if causes else f"vnlab ended with status {status}\n{said}".strip())


_commands: weakref.WeakSet[Command] = weakref.WeakSet()
# Freeing these would wait for a lock that a thread of the parent held at the fork.
_inherited: list[Command] = []


def _disown() -> None:
    """In a forked child, lets go of the parent's pipes.

    vnlab ends when its input does, even if Python is killed. So no other process may hold it open.
    """
    nothing = os.open(os.devnull, os.O_WRONLY)
    for command in _commands:
        if not command.input.closed:
            os.dup2(nothing, command.input.fileno(), inheritable=False)
    os.close(nothing)
    _inherited.extend(_commands)
    _commands.clear()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_disown)
