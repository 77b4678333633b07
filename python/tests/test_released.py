"""What was written against release 1.1.0 keeps working.

The files in release-1.1.0 were made with that release, and are never changed.
"""

from __future__ import annotations

import dataclasses
import inspect
import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Iterator

import vnlab
from vnlab import _launcher

RELEASE = Path(__file__).with_name("release-1.1.0")


def promises(name: str, thing: object) -> Iterator[str]:
    """Yields a line for a public name, and for each way in which a caller may rely on it."""
    yield name
    if inspect.isclass(thing):
        yield from (f"{name} is a {base.__name__}" for base in thing.__mro__[1:-1])
        if dataclasses.is_dataclass(thing):
            yield from (f"{name}.{field.name}" for field in dataclasses.fields(thing))
        for member in vars(thing):
            if not member.startswith("_"):
                yield from promises(f"{name}.{member}", getattr(thing, member))
    if inspect.isfunction(thing) or inspect.isfunction(getattr(thing, "__init__", None)):
        assert callable(thing)
        for place, each in enumerate(inspect.signature(thing).parameters.values()):
            yield f"{name}({each.name}=)"
            if each.kind is each.POSITIONAL_OR_KEYWORD:
                yield f"{name}({each.name} at {place})"
            if each.default is not each.empty:
                default = "a function" if callable(each.default) else repr(each.default)
                yield f"{name}({each.name} is by default {default})"
            elif each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD):
                yield f"{name}({each.name} is required)"


def all_promises() -> set[str]:
    return {line for name in vnlab.__all__ for line in promises(name, getattr(vnlab, name))}


class ReleasedTest(unittest.TestCase):
    def run_script(self, name: str, *arguments: str, **variables: str) -> object:
        """Runs a script of the release in an empty folder, and returns the JSON that it prints."""
        with tempfile.TemporaryDirectory() as folder:
            done = subprocess.run(
                [sys.executable, "-B", str(RELEASE / name), *arguments],
                cwd=folder,
                env={**os.environ, **variables},
                capture_output=True,
                text=True,
            )
        self.assertEqual(done.returncode, 0, done.stderr)
        return json.loads(done.stdout)

    def test_every_name_and_argument_is_kept(self) -> None:
        released = set((RELEASE / "names.txt").read_text().splitlines())
        today = all_promises()
        self.assertIn("solve(solver at 3)", released)
        self.assertEqual({line for line in released - today if "is required" not in line}, set())
        demands = {line for line in today - released if "is required" in line}
        self.assertEqual({line for line in demands if line.split("(")[0] in released}, set())

    def test_a_script_and_its_plugin_get_the_same_answers(self) -> None:
        expected = json.loads((RELEASE / "client.json").read_text())
        self.assertEqual(self.run_script("client.py"), expected)

    def test_another_programs_worker_and_client_are_understood(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            worker = Path(folder, "worker")
            worker.write_text(f'#!/bin/sh\nexec "{sys.executable}" "{RELEASE}/foreign.py"\n')
            worker.chmod(0o755)
            answers = self.run_script("foreign.py", _launcher.find(), VNLAB_PYTHON=str(worker))
        self.assertEqual(answers, json.loads((RELEASE / "foreign.json").read_text()))
