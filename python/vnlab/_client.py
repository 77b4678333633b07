"""The calls on one network. Each sends a request to vnlab, which does the work.

Options go through by name, with - for _, and vnlab checks them. So none is listed here.
"""

from __future__ import annotations

import dataclasses
import json
import math
import os
import tempfile
import time
from pathlib import Path
from typing import Any, Iterable, Mapping

import numpy as np

from . import _arrays, _declare, _display, _servers
from ._launcher import Error
from ._model import Answer, Context, Names, Solution
from ._network import Network, Values
from ._plugins import Function, PathLike, Plugins, Wanted
from ._results import Draws, LocalPrices, Measurement, Result
from ._servers import Request
from ._wire import floats, read_answer, read_network, solution_fields

# What `flux-statistics` samples with.
_SAMPLER = "population"


def _key(name: str) -> str:
    return name.replace("_", "-")


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, (str, Mapping))


def _settings(wanted: Wanted, options: Mapping[str, object]) -> list[str]:
    """Returns options as a config's keys. A list is put into another, so that it is no sweep."""
    return [
        f"{_key(name)}={wanted.json([value] if _is_list(value) else value)}"
        for name, value in options.items()
        if value is not None
    ]


def _solver_settings(wanted: Wanted, parameters: Mapping[str, object] | None) -> list[str]:
    given = (parameters or {}).items()
    return [f"{_key(name)}={wanted.yaml(value)}" for name, value in given if value is not None]


def _assignments(**values: float | None) -> list[str]:
    given = {name: value for name, value in values.items() if value is not None}
    return [f"{_key(name)}={value}" for name, value in given.items()]


def _limits(seed: int = 0, time_limit: float | None = None, tolerance: float = 1e-8) -> list[str]:
    seconds = None if time_limit == math.inf else time_limit
    return _assignments(seed=seed, time_limit=seconds, tolerance=tolerance)


def _as_network(network: object, plugins: Plugins = ()) -> Network:
    if isinstance(network, Network):
        return network
    if isinstance(network, (str, os.PathLike)) or _arrays.is_a(network, "cobra", "Model"):
        return read(network, plugins=plugins)
    raise ValueError(
        f"expected a vnlab.Network, a file or a cobra.Model, got {type(network).__name__};"
        " two matrices make a network with vnlab.Network(outputs, inputs)"
    )


def _generated(
    generator: str | Function, options: Mapping[str, object], seed: int, plugins: Plugins
) -> Network:
    wanted = Wanted(plugins)
    fields = {
        "plugin": wanted.id_of(generator),
        "settings": _settings(wanted, options),
        "limits": _limits(seed),
    }
    reply = _servers.ask(Request("generate", fields), wanted.paths())
    network = read_network(reply.network)
    network.notes = tuple(reply.fields["notes"]) or network.notes
    return network


def _shown(network: Network) -> Network:
    for sentence in network.notes:
        _display.note(sentence)
    return network


def generate(
    generator: str | Function, /, *, seed: int = 0, plugins: Plugins = (), **parameters: object
) -> Network:
    """Draws a network, as in `generate("fully-connected", reactions=12, n=2, seed=1)`."""
    return _shown(_generated(generator, parameters, seed, plugins))


def read(path: PathLike | Any = None, *, plugins: Plugins = (), **options: object) -> Network:
    """Reads any file that `vnlab solve` reads, or a `cobra.Model`, and shows the notes on it.

    The options are that command's, such as `medium="model"`, `drop=["ATPM"]`, or `outputs` and
    `inputs` for a pair of tables.
    """
    if not _arrays.is_a(path, "cobra", "Model"):
        if not (path is None or isinstance(path, (str, os.PathLike))):
            raise ValueError(f"expected a file or a cobra.Model, got {type(path).__name__}")
        return _shown(_generated("file", {"path": path, **options}, 0, plugins))
    from cobra.io import model_to_dict

    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "model.json")
        file.write_text(json.dumps(model_to_dict(path), default=str))
        name = f"the model {getattr(path, 'id') or ''}".strip()
        try:
            network = _generated("file", {"path": file, **options}, 0, plugins)
        except Error as refused:
            raise Error(str(refused).replace(str(file), name)) from None
    network.notes = tuple(note.replace(str(file), name) for note in network.notes)
    return _shown(network)


def solve(
    outputs: Network | Any,
    inputs: Any = None,
    reversible: Values | None = None,
    solver: str | Function = "auto",
    *,
    rho: float | None = None,
    parameters: Mapping[str, object] | None = None,
    plugins: Plugins = (),
    seed: int = 0,
    time_limit: float | None = None,
    tolerance: float = 1e-8,
) -> Answer:
    """Finds the largest growth factor of a network, or with `rho` any fluxes that reach that.

    Give a `Network`, or its matrices: `outputs` (A) and `inputs` (B) have a row for each species
    and a column for each reaction, and `reversible` has a flag for each reaction, or one for all.

    `solver` is an id, with `parameters` such as `{"max-steps": 1000}`. Or it is a function, which
    is called right here, so that a debugger can stop in it. vnlab verifies every answer.

    Raises ValueError for arrays of the wrong form, and `Error` for whatever vnlab refuses.
    """
    if inputs is None and reversible is None:
        network = _as_network(outputs, plugins)
    elif isinstance(outputs, Network):
        raise ValueError("a network has its inputs and flags; name any other argument, as solver=")
    else:
        network = Network(outputs, inputs, reversible)
    fields = {"limits": _limits(seed, time_limit, tolerance), "at": _assignments(rho=rho)}
    if callable(solver):
        context = Context(
            seed,
            threads=os.cpu_count() or 1,
            tolerance=tolerance,
            time_limit=math.inf if time_limit is None else time_limit,
            on_warning=_display.warn,
        )
        return _solve_here(network, solver, rho, parameters or {}, context, fields)
    wanted = Wanted(plugins)
    chosen = {"solver": wanted.id_of(solver), "settings": _solver_settings(wanted, parameters)}
    reply = _servers.ask(Request("solve", {**fields, **chosen}, network), wanted.paths())
    return read_answer(reply.fields, reply.arrays, Names.of(network))


def _solve_here(
    network: Network,
    function: Function,
    rho: float | None,
    parameters: Mapping[str, object],
    context: Context,
    fields: Mapping[str, object],
) -> Answer:
    method = _declare.Method("solver", function)
    if method.task == "maximise_from" or (method.task == "solve_at" and rho is None):
        raise ValueError(
            "expected a function of (network, context), or with rho= one of (network, rho, context)"
        )
    values = {name.replace("-", "_"): value for name, value in parameters.items()}
    # A copy, so that the answer is verified on the network as it was given.
    own = network._copy()
    start = time.perf_counter()
    solution = _declare.as_solution(method(own, rho, context, values))
    seconds = time.perf_counter() - start
    checked: dict[str, object] = {**fields, **solution_fields(solution)}
    reply = _servers.ask(Request("verify", checked, network, solution._arrays_for(network)), ())
    answer = read_answer(reply.fields, reply.arrays, Names.of(network))
    return dataclasses.replace(answer, seconds=seconds)


def local_prices(network: Network, answer: Answer, solver: str = "auto-convex") -> LocalPrices:
    """Returns the prices within an answer's own directions: the forces at a local optimum.

    Below rho = 1 they differ from `answer.prices`, which must hold for both directions.
    """
    solution = Solution(answer.fluxes, answer.prices if answer.price_ranks is None else None)
    fields = dict(solution_fields(solution), plugin=solver, settings=[], limits=[])
    request = Request("local_prices", fields, network, solution._arrays_for(network))
    reply = _servers.ask(request, ())
    upper, matches = float(reply.fields["upper"]), reply.fields["match_fluxes"]
    return LocalPrices(reply.arrays.get("prices"), upper, matches, Names.of(network))


def sample(
    network: Network,
    rho: float | None = None,
    count: int = 1000,
    *,
    g_scaled: float | None = None,
    solver: str | Function = _SAMPLER,
    parameters: Mapping[str, object] | None = None,
    plugins: Plugins = (),
    seed: int = 0,
    time_limit: float | None = None,
) -> Draws:
    """Draws `count` solutions that grow by at least `rho`, or by the rho of `g_scaled`.

    The default solver draws them uniformly. If some attempts find none, there are fewer, with a
    warning.
    """
    if (rho is None) == (g_scaled is None):
        raise ValueError("expected one of rho and g_scaled")
    if count != int(count):
        raise ValueError(f"count: expected a whole number, got {count!r}")
    network, wanted = _as_network(network, plugins), Wanted(plugins)
    fields = {
        "plugin": wanted.id_of(solver),
        "settings": _solver_settings(wanted, parameters),
        "limits": _limits(seed, time_limit),
        "at": _assignments(rho=rho, g_scaled=g_scaled),
        "count": int(count),
    }
    reply = _servers.ask(Request("sample", fields, network), wanted.paths())
    by_flux = reply.fields["flux_diagnostics"].items()
    return Draws(
        float(reply.fields["rho"]),
        reply.arrays["fluxes"].reshape(reply.fields["count"], network.reactions),
        floats(reply.fields["diagnostics"]),
        {name: np.array([*map(float, values)]) for name, values in by_flux},
        Names.of(network),
    )


def measure(
    network: Network,
    observable: str | Function,
    /,
    *,
    solved_by: str | Function = "auto",
    plugins: Plugins = (),
    seed: int = 0,
    **parameters: object,
) -> Measurement:
    """Applies any observable to one network, as in `measure(network, "conserved-pools")`.

    If it needs a solution, `solved_by` finds that first.
    """
    network, wanted = _as_network(network, plugins), Wanted(plugins)
    fields = {
        "plugin": wanted.id_of(observable),
        "settings": _settings(wanted, parameters),
        "limits": _limits(seed),
        "solved_by": wanted.id_of(solved_by),
    }
    reply = _servers.ask(Request("measure", fields, network), wanted.paths())
    return Measurement(floats(reply.fields["columns"]), reply.fields["rows"])


def _command(
    name: str, network: Network | None, options: Mapping[str, Any], wanted: Wanted
) -> Result:
    flags = {
        _key(flag): [*map(str, value)] if _is_list(value) else [str(value)]
        for flag, value in options.items()
        if value is not None and value is not False
    }
    request = Request("command", {"name": name, "options": flags}, network)
    reply = _servers.ask(request, wanted.paths())
    for sentence in reply.fields["notes"]:
        _display.note(sentence)
    result: Result = json.loads(reply.fields["json"], object_hook=Result)
    return result


def autocatalysis(network: Network, /, *, plugins: Plugins = (), **options: object) -> Result:
    """Finds the part of a network that grows fastest when the rest is food.

    The options and the result are those of `vnlab autocatalysis --json`, such as `food=["h2o"]`,
    `only_food=[...]`, `cores=True` or `time_limit=10`.
    """
    return _command("autocatalysis", _as_network(network, plugins), options, Wanted(plugins))


def theory(
    theory: str | None = None,
    *,
    parameters: Mapping[str, object] | None = None,
    plugins: Plugins = (),
    **options: object,
) -> Result:
    """Returns what a theory predicts for the fully connected ensemble.

    The options and the result are those of `vnlab theory --json`: `phi`, `n_ef` or `n`, and perhaps
    `g_scaled`. `parameters` are the theory's own.
    """
    wanted = Wanted(plugins)
    chosen = {"theory": theory, "set": _solver_settings(wanted, parameters) or None}
    return _command("theory", None, {**chosen, **options}, wanted)
