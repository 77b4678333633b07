"""Times calls from Python into vnlab, and from vnlab into plugins in Python.

Each plugin below has a twin in Java, and both return at once. So the difference between their
calls is what Python adds: the transfer of the network, the call itself, and the transfer of the
result. The twins take turns, so that both meet the same state of the machine.

With the argument `memory` it makes many calls of every kind instead, and prints the size of both
processes as it goes. That needs `ps`.
"""

from __future__ import annotations

import functools
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Callable

import numpy as np

import vnlab

SPECIES, REACTIONS = 50, 100
CALLS = 1000
MEMORY_ROUNDS, CALLS_IN_ROUND = 5, 2500

IN_JAVA = f"""
import java.util.Arrays;
import org.vnlab.api.*;

public class InJava {{
  @Plugin(id = "in-java", doc = "")
  public record Generates() implements Generator {{
    static final double[][] ONES = new double[{SPECIES}][{REACTIONS}];
    static {{ Arrays.stream(ONES).forEach(row -> Arrays.fill(row, 1)); }}
    static final Network NETWORK = Network.of(ONES, ONES);

    public Network generate(Context context) {{ return NETWORK; }}
  }}

  @Plugin(id = "in-java", doc = "")
  public record Solves() implements Solver {{
    public Solution maximise(Network network, Context context) {{
      return Solution.of(Generates.ONES[0]);
    }}
  }}

  @Plugin(id = "in-java", doc = "")
  public record Measures() implements Observable {{
    public void measure(Observation observation) {{
      observation.record("twice", 2 * observation.verdict().rho());
    }}
  }}
}}
"""

IN_PYTHON = f"""
import numpy, vnlab

ONES = numpy.ones(({SPECIES}, {REACTIONS}))

@vnlab.generator(id="in-python")
def generate(context):
    return vnlab.Network(ONES, ONES)

@vnlab.solver(id="in-python")
def maximise(network, context):
    return vnlab.Solution(ONES[0])

@vnlab.observable(id="in-python")
def measure(network, answer, context):
    return {{"twice": 2 * answer.rho}}
"""

NETWORK = vnlab.Network(
    *1 + 0.1 * np.random.default_rng(0).standard_normal((2, SPECIES, REACTIONS))
)


def milliseconds(call: Callable[..., object], *arguments: object) -> float:
    start = time.perf_counter()
    call(*arguments)
    return 1e3 * (time.perf_counter() - start)


def time_calls(plugins: list[Path]) -> None:
    """Prints medians."""
    solve = functools.partial(vnlab.solve, NETWORK)
    print(f"first call, with the start of Java: {milliseconds(solve) / 1e3:.2f} s")
    later = [milliseconds(solve) for _ in range(CALLS)]
    print(f"later, with auto: {np.median(later):.2f} ms; {np.median(later[:50]):.2f} ms at first")
    calls: dict[str, Callable[[str], object]] = {
        "generator": lambda id: vnlab.generate(id, plugins=plugins),
        "solver": lambda id: vnlab.solve(NETWORK, solver=id, plugins=plugins),
        "observable": lambda id: vnlab.measure(NETWORK, id, solved_by="in-java", plugins=plugins),
    }
    times = np.array(
        [
            [[milliseconds(call, id) for id in ("in-java", "in-python")] for call in calls.values()]
            for _ in range(CALLS)
        ]
    )
    print(f"{'ms':10} {'in Java':>8} {'in Python':>10} {'added':>6}")
    for kind, (java, python) in zip(calls, np.median(times, axis=0)):
        print(f"{kind:10} {java:8.2f} {python:10.2f} {python - java:6.2f}")


def megabytes() -> tuple[float, float]:
    """Returns the resident size of this process, and that of its children."""
    listing = subprocess.check_output(["ps", "-A", "-o", "pid=,ppid=,rss=,comm="], text=True)
    rows = [line.split() for line in listing.splitlines()]
    own = str(os.getpid())
    python = sum(int(row[2]) for row in rows if row[0] == own)
    return (
        python / 1024,
        sum(int(row[2]) for row in rows if row[1] == own and row[3] != "ps") / 1024,
    )


def watch_memory() -> None:
    small = vnlab.generate("fully-connected", reactions=12, n=2)
    calls: list[Callable[[int], object]] = [
        lambda seed: vnlab.solve(
            NETWORK, solver=lambda network, _: vnlab.Solution([1] * REACTIONS)
        ),
        lambda seed: vnlab.generate("fully-connected", reactions=REACTIONS, n=2, seed=seed),
        lambda seed: vnlab.solve(small, seed=seed),
        lambda seed: vnlab.sample(small, rho=0.9, count=2, solver="minover", seed=seed),
        lambda seed: vnlab.theory(n=1 + seed / 1e4),
    ]
    print(f"{'calls':>6} {'Python, MB':>11} {'Java, MB':>9}")
    for count in range(1, MEMORY_ROUNDS * CALLS_IN_ROUND + 1):
        calls[count % len(calls)](count)
        if count % CALLS_IN_ROUND == 0:
            print("{:6} {:11.1f} {:9.1f}".format(count, *megabytes()))


def main() -> None:
    if sys.argv[1:] == ["memory"]:
        watch_memory()
        return
    with tempfile.TemporaryDirectory() as folder:
        files = {Path(folder, "InJava.java"): IN_JAVA, Path(folder, "in_python.py"): IN_PYTHON}
        for file, text in files.items():
            file.write_text(text)
        time_calls(list(files))


if __name__ == "__main__":
    main()
