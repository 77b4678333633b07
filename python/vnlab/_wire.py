"""The messages between vnlab and Python: a line of JSON, then arrays of doubles in binary.

docs/protocol.md has the protocol; `org.vnlab.runner.python.Wire` is the other end.
"""

from __future__ import annotations

import json
import threading
from dataclasses import dataclass, replace
from typing import IO, Any, Mapping

import numpy as np

from ._arrays import Matrix, Vector, is_sparse
from ._model import Answer, Names, Solution
from ._network import Ensemble, Network, numbered
from ._output import number

PROTOCOL = 1

_DOUBLE = np.dtype("<f8")

# Without SciPy a sparse network is made dense, up to 800 MB for each matrix.
_MOST_DENSE_ENTRIES = 10**8


@dataclass(frozen=True)
class Message:
    """A message as it was read. The fields are JSON, so their reader states their types.

    network: the message before it, if that was a network.
    """

    type: str
    fields: Mapping[str, Any]
    arrays: Mapping[str, Vector]
    network: Message | None = None


class Wire:
    """Both directions of a connection. Any thread may send; one at a time may receive."""

    def __init__(self, incoming: IO[bytes], outgoing: IO[bytes]) -> None:
        self._incoming = incoming
        self._outgoing = outgoing
        self._sending = threading.Lock()

    def send(
        self, type: str, arrays: Mapping[str, Vector | None] | None = None, /, **fields: object
    ) -> None:
        """Sends a message, without the arrays that are None."""
        present = {name: array for name, array in (arrays or {}).items() if array is not None}
        lengths = {name: array.size for name, array in present.items()}
        line = json.dumps({"type": type, "arrays": lengths, **fields}, allow_nan=False)
        with self._sending:
            self._outgoing.write(line.encode() + b"\n")
            for name in sorted(present):
                self._outgoing.write(np.ascontiguousarray(present[name], _DOUBLE).data)
            self._outgoing.flush()

    def receive(self) -> Message:
        """Returns the next message, or raises EOFError once the other side has gone."""
        line = self._incoming.readline()
        # A launcher or a start-up script may print before the protocol begins.
        while line and not line.startswith(b"{"):
            line = self._incoming.readline()
        if not line.endswith(b"\n"):
            raise EOFError
        fields = json.loads(line)
        arrays: dict[str, Vector] = {}
        for name, length in sorted(fields.get("arrays", {}).items()):
            data = self._incoming.read(_DOUBLE.itemsize * length)
            if len(data) < _DOUBLE.itemsize * length:
                raise EOFError
            arrays[name] = np.frombuffer(data, _DOUBLE).astype(np.float64)
        return Message(fields["type"], fields, arrays)

    def receive_reply(self) -> Message:
        """Returns the next message that is no network, with the network before it."""
        first = self.receive()
        return replace(self.receive(), network=first) if first.type == "network" else first

    def send_network(self, network: Network) -> None:
        """Sends a network, whose matrices go column by column."""
        shapes = network.outputs.shape, network.inputs.shape, network.reversible.shape
        if shapes != (*[(network.species, network.reactions)] * 2, (network.reactions,)):
            raise ValueError("the network's arrays have changed their shape; make a new Network")
        arrays = {"reversible": network.reversible.astype(np.float64)}
        for side, matrix in (("outputs", network.outputs), ("inputs", network.inputs)):
            arrays.update(_columns(side, matrix))
        shape = {"species": network.species, "reactions": network.reactions}
        self.send("network", arrays, **shape, labels=_labels(network))


def _labels(network: Network) -> dict[str, object]:
    labels: dict[str, object] = {**network._kept, "notes": list(map(str, network.notes))}
    names = network.species_names, network.reaction_names
    if names != (numbered("S", network.species), numbered("R", network.reactions)):
        labels.update(species_names=[*map(str, names[0])], reaction_names=[*map(str, names[1])])
    if network.ensemble is not None:
        given = vars(network.ensemble).items()
        labels["ensemble"] = {name: float(value) for name, value in given if value is not None}
    return labels


def _columns(side: str, matrix: Any) -> dict[str, Vector]:
    if not is_sparse(matrix):
        return {side: matrix.ravel(order="F")}
    matrix = matrix.tocsc()
    return {side: matrix.data, side + "_species": matrix.indices, side + "_starts": matrix.indptr}


def read_network(message: Message | None) -> Network:
    """Returns the network in a message."""
    if message is None:
        raise ValueError("expected a network before this message")
    labels = dict(message.fields.get("labels") or {})
    ensemble = labels.pop("ensemble", None)
    network = Network(
        _matrix(message, "outputs"),
        _matrix(message, "inputs"),
        message.arrays["reversible"],
        species_names=labels.pop("species_names", None if message.fields["species"] else ()),
        reaction_names=labels.pop("reaction_names", None),
        ensemble=Ensemble(**ensemble) if ensemble else None,
        notes=labels.pop("notes", ()),
    )
    network._kept = labels
    return network


def solution_fields(solution: Solution) -> dict[str, object]:
    """Returns all of a solution but its arrays."""
    return {
        "skipped": solution.is_skipped,
        "steps": solution.steps,
        "diagnostics": {name: number(float(value)) for name, value in solution.diagnostics.items()},
        "claim": number(solution.claim),
        "search_bound": number(solution.search_bound),
        "method": solution.method,
        "message": solution.message,
    }


def floats(numbers: Mapping[str, float | str]) -> dict[str, float]:
    return {name: float(value) for name, value in numbers.items()}


def read_answer(fields: Mapping[str, Any], arrays: Mapping[str, Vector], names: Names) -> Answer:
    """Returns a verified answer."""
    return Answer(
        status=fields["status"],
        rho=float(fields["rho"]),
        upper=float(fields["upper"]),
        fluxes=arrays.get("fluxes"),
        prices=arrays.get("prices"),
        price_ranks=arrays["price_ranks"].astype(np.int64) if "price_ranks" in arrays else None,
        seconds=float(fields["seconds"]),
        steps=fields["steps"],
        diagnostics=floats(fields["diagnostics"]),
        method=fields["method"],
        message=fields["message"],
        g_scaled=float(fields.get("g_scaled", "NaN")),
        _names=names,
    )


def _matrix(message: Message, side: str) -> Matrix:
    shape: tuple[int, int] = message.fields["species"], message.fields["reactions"]
    amounts = message.arrays[side]
    if side + "_starts" not in message.arrays:
        return amounts.reshape(shape, order="F")
    species = message.arrays[side + "_species"].astype(np.int32)
    starts = message.arrays[side + "_starts"].astype(np.int32)
    try:
        from scipy.sparse import csc_array
    except ImportError:
        if shape[0] * shape[1] > _MOST_DENSE_ENTRIES:
            raise ImportError("a sparse network of this size needs SciPy 1.8 or later") from None
        dense = np.zeros(shape, order="F")
        dense[species, np.repeat(np.arange(shape[1]), np.diff(starts))] = amounts
        return dense
    return csc_array((amounts, species, starts), shape=shape)
