"""A generator and two observables in one file, each sound or in one mood or another."""

import ctypes
import os
import time
from typing import Literal, Optional

import numpy as np
from scipy import sparse

import vnlab

Mood = Literal["calm", "raises", "crashes", "hangs", "mute", "illegal", "refuses", "forks"]


def misbehave(mood: Mood) -> None:
    if mood == "raises":
        raise ValueError("no luck")
    if mood == "refuses":
        raise vnlab.Error("not with these parameters")
    if mood == "crashes":
        ctypes.string_at(0)
    if mood == "hangs":
        time.sleep(100)


@vnlab.generator(id="ring", derived=lambda reactions, **_: {"half": reactions / 2})
def ring(context, reactions: int = 3, mood: Mood = "calm"):
    """Its optimum is the geometric mean of its amounts."""
    misbehave(mood)
    amounts = (1 + context.random.random(reactions)) * (-1 if mood == "illegal" else 1)
    network = vnlab.Network(
        sparse.coo_matrix(np.roll(np.diag(amounts), 1, axis=0)),
        sparse.identity(reactions),
        species_names=[f"x{k}" for k in range(reactions)],
        reaction_names=[f"step {k}" for k in range(reactions)],
        notes=["A ring."],
    )
    return network.outputs if mood == "mute" else network


@vnlab.generator(id="noisy")
def noisy(context, reactions: int = 16):
    outputs, inputs = 1 + 0.1 * context.random.uniform(-1, 1, (2, reactions // 2, reactions))
    return vnlab.Network(outputs, inputs, ensemble=vnlab.Ensemble(sigma=0.1, k=2 / 3))


@vnlab.observable(
    id="gain",
    writes=[
        vnlab.Column("gain", "The product of all amounts.", symbol="$G$", prominence="leading"),
        "product",
        vnlab.Table(
            "steps",
            "list",
            "Each reaction.",
            ["name", "place", "flux", "seen", "most", "fast"],
            weak_when={"seen < 2": "too few"},
        ),
    ],
)
def gain(network, answer, context, mood: Mood = "calm"):
    misbehave(mood)
    if mood == "forks" and os.fork() == 0:
        context.warn("from the child")
        return {"gain": -1}
    if mood == "forks":
        os.wait()
    fluxes = answer.fluxes_by_name
    context.write(
        "steps",
        {"name": list(fluxes), "place": range(len(fluxes))},
        mean={"flux": answer.fluxes},
        sum={"seen": 1},
        max={"most": answer.fluxes},
        proportion={"fast": (answer.fluxes > 1, 1)},
    )
    product = network.outputs.sum(axis=0).prod()
    columns = {"gain": answer.rho**network.reactions, "product": product}
    return {"mute": [1], "illegal": {"Gain": 1}}.get(mood, columns)


@vnlab.observable(id="asks")
def asks(network, context, sampler: vnlab.Solver = "hit-and-run", other: Optional[str] = None):
    draws = vnlab.sample(network, rho=0.9, count=8, solver=sampler, seed=context.seed)
    return {
        "slowest": min(map(network.growth, draws.fluxes)),
        "drawn": len(draws.fluxes),
        "asked": vnlab.solve(network, solver=other or context.solver or "equal").rho,
        "equal": network.growth(np.ones(network.reactions)),
    }


@vnlab.solver(id="equal", writes=[])
def equal(network, context):
    return vnlab.Solution(np.ones(network.reactions))


@vnlab.solver(id="endless")
def endless(network, context):
    return vnlab.Solution.failed(vnlab.solve(network, solver="endless").message)
