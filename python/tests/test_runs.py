"""`vnlab.run` with functions that have no file, its single rows, and how a run ends."""

from __future__ import annotations

import os
import select
import signal
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

import numpy as np

import vnlab

# Run with -c, so that no function here has a source that a worker could read.
WITHOUT_FILE = """
import dataclasses, functools, os, typing
import numpy as np, scipy.stats, vnlab

@dataclasses.dataclass(frozen=True)
class Range:
    low: float
    @property
    def high(self):
        return dataclasses.replace(self, low=self.low + 1).low

class Pair(typing.NamedTuple):
    made: object
    used: object

@functools.lru_cache
def shift(size):
    return np.roll(np.eye(size), 1, axis=0)

AMOUNTS, network = Range(1), (unpicklable for unpicklable in [])

@vnlab.generator(id="ring")
def ring(context, reactions: "int" = 3):
    pair = Pair(shift(reactions), np.eye(reactions))
    amounts = context.random.uniform(AMOUNTS.low, AMOUNTS.high, reactions)
    return vnlab.Network(pair.made * amounts, pair.used)

def mark(name):
    @vnlab.observable(id=name)
    def mean(network, context):
        threads = float(os.environ["OPENBLAS_NUM_THREADS"])
        return {name: scipy.stats.gmean(network.outputs.sum(axis=0)), "threads": threads}
mark("mean")

@vnlab.solver(id="guess")
def guess(network, context):
    return vnlab.Solution(context.random.random(network.reactions))
"""

RUN = """
config = {"samples": np.int64(2), "seed": 1, "network": {"type": ring, "reactions": range(3, 5)},
          "solvers": ["auto", "guess"], "observables": ["mean"], "repeats": 5}
tables = vnlab.run(config, "out", overrides={"repeats": None})
results = tables.results
assert len(results) == 8 and set(results.threads) == {3}, results
assert np.allclose(results.rho[::2], results["mean"][::2]), results
row = tables.row(5)
assert (row.network.reactions, row.cells.solver) == (4, "guess")
assert np.isclose(row.network.growth(row.fluxes), results.rho[5])
assert np.isclose(row.network.growth(guess(row.network, row.context).fluxes), results.rho[5])
assert vnlab.solve(row.network, solver=guess, seed=row.context.seed).rho == results.rho[5]
AMOUNTS = Range(5)  # The rows keep the functions as they were.
proven = tables.row(4)
made, used = (proven.prices @ side for side in (proven.network.outputs, proven.network.inputs))
assert np.allclose(made / used, results.rho[4])
assert tables.figures and all("<svg" in each._repr_svg_() for each in tables.figures.values())
"""

# After so many rows, the next tells that it has begun, holds the pipe open, and does not end.
ENDLESS = """
import os, time, vnlab
calls = iter(range(9))

@vnlab.solver(id="slow")
def slow(network, context):
    if next(calls) == int(open("before").read()):
        os.write(os.open("pipe", os.O_WRONLY), b"begun")
        time.sleep(1000)
    return vnlab.Solution([1] * network.reactions)

network = {"type": "fully-connected", "reactions": 4, "n": 2}
vnlab.run({"samples": 3, "network": network, "solvers": ["slow"]}, "out", threads=1)
"""

PATIENCE_SECONDS = 120


class RunsTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def start(self, code: str) -> subprocess.Popen[str]:
        return subprocess.Popen(
            [sys.executable, "-B", "-c", code],
            cwd=self.folder,
            env={**os.environ, "OPENBLAS_NUM_THREADS": "3", "TMPDIR": str(self.folder)},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )

    def output_of(self, code: str) -> str:
        with self.start(code) as python:
            printed = python.communicate()[0]
        self.assertEqual(python.returncode, 0, printed)
        return printed

    def test_marked_functions_run_from_a_dict_and_each_row_can_be_had_again(self) -> None:
        self.output_of(WITHOUT_FILE + RUN)
        self.assertEqual([file.name for file in self.folder.glob("vnlab*")], [])

    def test_a_functions_file_changes_with_what_it_uses_and_with_nothing_else(self) -> None:
        show = "print(vnlab._plugins.Wanted(ring).paths()[0].parent.name)\n"
        edits = ["", "unused = 1\n", "AMOUNTS = Range(2)\n"]
        code = WITHOUT_FILE.replace(", scipy.stats", "")
        first = self.output_of(code + "".join(edit + show for edit in edits)).split()
        self.assertEqual([each == first[0] for each in first], [True, True, False])
        self.assertEqual(self.output_of("\n\n" + code + show).split(), first[:1])

    def test_what_cannot_be_sent_is_named(self) -> None:
        endless = (k for k in range(3))

        @vnlab.generator(id="unsendable")
        def generate(context: Any) -> vnlab.Network:
            return vnlab.Network(np.eye(next(endless)), [[1]])

        with self.assertRaisesRegex(vnlab.Error, "'unsendable' cannot be sent.*'generator' object"):
            vnlab.generate(generate)

    def test_java_ends_with_python_and_the_finished_rows_stay(self) -> None:
        os.mkfifo(self.folder / "pipe")
        # The second Python finds the folder free, and goes on with the third row.
        for ending, before in ((signal.SIGKILL, 2), (signal.SIGINT, 0)):
            pipe = os.open(self.folder / "pipe", os.O_RDONLY | os.O_NONBLOCK)
            self.addCleanup(os.close, pipe)
            (self.folder / "before").write_text(str(before))
            with self.start(ENDLESS) as python:
                self.assertTrue(select.select([pipe], [], [], PATIENCE_SECONDS)[0])
                os.read(pipe, 100)
                python.send_signal(ending)
                printed = python.communicate()[0]
            # The pipe closes once Java has ended, and its worker with it.
            self.assertTrue(select.select([pipe], [], [], PATIENCE_SECONDS)[0])
            self.assertEqual(os.read(pipe, 100), b"")
        self.assertIn("2 of 3 rows are stored already", printed)
        self.assertRegex(printed, "(?s)Every finished row is stored in out.*KeyboardInterrupt")
