"""Returns random fluxes, in one mood or another."""

import ctypes
import os
import subprocess
import sys
import time
from pathlib import Path
from typing import Literal, Optional

import vnlab

Mood = Literal["calm", "noisy", "raises", "quits", "exits", "crashes", "hangs", "boasts", "mute"]


def hang(mark: Optional[Path]) -> None:
    """Starts a child, and sleeps in C without letting any other thread of Python run."""
    child = subprocess.Popen(["sleep", "100"])
    if mark:
        mark.write_text(f"{os.getpid()} {child.pid}\n")
    ctypes.PyDLL(None).sleep(100)


@vnlab.solver(id="moody")
def maximise(network, context, mood: Mood = "calm", mark: Optional[Path] = None):
    fluxes = context.random.random(network.reactions)
    if mood == "noisy":
        print('{"type": "error"}', end="")
        os.write(1, b"\xff\x00\n")
        assert sys.stdin.read() == ""
        network.outputs[:] = 0
    if mood == "raises":
        raise ValueError("no luck")
    if mood == "quits":
        sys.exit(3)
    if mood == "exits":
        print("last words")
        os._exit(4)
    if mood == "crashes":
        ctypes.string_at(0)
    if mood == "hangs":
        hang(mark)
    if mood == "mute":
        return fluxes
    return vnlab.Solution(fluxes, claim=9 if mood == "boasts" else None)


@vnlab.solver(id="patient")
def wait(network, context):
    """Returns once it is told to stop, and tells how it saw the network and the context."""
    fluxes = [-(i + 1.0) if turns else i + 1.0 for i, turns in enumerate(network.reversible)]
    context.report(fluxes)
    context.report(None, prices=[1] * network.species, steps=12)
    context.warn("waiting")
    while not context.should_stop():
        time.sleep(0.001)
    seen = {
        "growth": network.growth(fluxes),
        "sparse": hasattr(network.outputs, "indptr"),
        "threads": context.threads,
        "tolerance": context.tolerance,
        "worker": os.getpid(),
        "nothing": float("nan"),
    }
    return vnlab.Solution(fluxes, [1] * network.species, steps=context.seed, diagnostics=seen)


@vnlab.solver(id="patient")
def solve_at(network, rho, context):
    return vnlab.Solution.failed(f"nothing at {rho}")


@vnlab.solver(id="patient")
def maximise_from(network, start, context):
    return vnlab.Solution(2 * start.fluxes, start.prices)
