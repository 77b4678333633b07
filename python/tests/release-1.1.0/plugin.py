"""A solver that uses all that release 1.1.0 offers a plugin."""

from pathlib import Path
from typing import Annotated, Literal, Optional

import numpy as np

import vnlab


@vnlab.solver(id="old", doc="Knows the optimum of the cycle X -> 2 Y, Y -> X.")
def maximise(
    network,
    context,
    max_steps: Annotated[int, vnlab.Param("Steps.", min=1, max=9, positive=True)] = 3,
    rule: Literal["a", "b"] = "a",
    weights: tuple[float, ...] = (1, 2),
    data: Optional[Path] = None,
):
    if network.reversible.any():
        return vnlab.Solution.skipped("irreversible only")
    fluxes, prices = [1, 2**0.5], [2**0.5, 1]
    context.report(np.ones(network.reactions))
    context.report(fluxes=fluxes)
    context.warn(f"rule {rule}")
    seen = {
        "drawn": context.random.integers(1000),
        "growth": network.growth(fluxes),
        "made": (network.outputs - network.inputs).sum() + network.species,
        "calm": not context.should_stop() and context.seconds_left() > 0 and context.threads > 0,
        "weight": sum(weights) + (context.tolerance == 1e-8) + isinstance(context.seed, int),
    }
    return vnlab.Solution(
        fluxes, prices, steps=max_steps, diagnostics=seen, claim=1.4, method="known", message="hi"
    )


@vnlab.solver(id="old")
def solve_at(network, rho, context):
    return vnlab.Solution([1, 2**0.5]) if rho < 1.4 else vnlab.Solution.failed("too fast")


@vnlab.solver(id="old")
def maximise_from(network, start, context):
    return vnlab.Solution(start.fluxes, search_bound=2, method="warm")


@vnlab.solver(id="old-delegate")
def delegate(network, context):
    answer = vnlab.solve(network.outputs, network.inputs, network.reversible, "lp")
    return vnlab.Solution(answer.fluxes, answer.prices)
