"""A network, with its names and the ensemble that it was drawn from."""

from __future__ import annotations

import copy
import functools
import math
from dataclasses import dataclass
from typing import Any, Iterable, Mapping, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays, _display
from ._arrays import Labels, Matrix, Vector

# A value for each reaction or species: in their order, or by name in a dict or a pandas series.
Values = Union[ArrayLike, Mapping[str, float]]

_SHOWN_REACTIONS = 10
_SHOWN_TERMS = 4


@dataclass(frozen=True)
class Ensemble:
    """Says that a network is fully connected and random, which gives it g and the theory.

    Its amounts are a = mean_output (1 + sigma alpha) and b = mean_input (1 + sigma beta), where the
    noise has mean 0 and k = E(alpha - beta)². By default sigma is 1/√N, and n = N/M and the share
    phi of reversible reactions are the network's own.
    """

    n: float | None = None
    phi: float | None = None
    mean_output: float = 1
    mean_input: float = 1
    sigma: float | None = None
    k: float = 2

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if value is None and name in ("n", "phi", "sigma"):
                continue
            if not (0 <= value <= 1 if name == "phi" else 0 < value < math.inf):
                expected = "from 0 to 1" if name == "phi" else "above 0"
                raise ValueError(f"{name}: expected a number {expected}, got {value!r}")


@functools.lru_cache(maxsize=16)
def numbered(letter: str, count: int) -> tuple[str, ...]:
    """Returns the names that vnlab gives to what has none."""
    return tuple(f"{letter}{k + 1}" for k in range(count))


def _names(what: str, given: Iterable[object] | None, labels: Labels, count: int) -> Labels:
    if given is None:
        if labels is None or _arrays.are_positions(labels):
            return None
        twice = _arrays.repeated(labels)
        if twice:
            _display.warn(f"the {what} get no names, since {_arrays.listed(twice)} is used twice")
        return None if twice else labels
    names = tuple(map(str, given))
    twice = _arrays.repeated(names)
    if len(names) != count or twice:
        fault = f"{_arrays.listed(twice)} twice" if twice else len(names)
        raise ValueError(f"expected {count} different names for the {what}, got {fault}")
    return names


class Network:
    """N reactions among M species.

    `outputs` is A and `inputs` is B: M × N, with a row for each species. They are NumPy arrays, or
    SciPy's `csc_array` if the network is sparse. `reversible` has a flag for each reaction.

    Two pandas frames are matched by their labels, which become `species_names` and
    `reaction_names`. Without names they are S1, S2, ... and R1, R2, ... `notes` are sentences for
    the user, such as how a file was read.
    """

    def __init__(
        self,
        outputs: ArrayLike | Matrix,
        inputs: ArrayLike | Matrix,
        reversible: Values | None = None,
        *,
        species_names: Iterable[object] | None = None,
        reaction_names: Iterable[object] | None = None,
        ensemble: Ensemble | None = None,
        notes: Iterable[str] = (),
    ) -> None:
        self.outputs: Matrix = _arrays.as_matrix("outputs", outputs)
        self.inputs: Matrix = _arrays.as_matrix("inputs", inputs)
        rows = self._match(outputs, inputs, 0, "rows")
        columns = self._match(outputs, inputs, 1, "columns")
        # A medium may leave nothing of a file, and vnlab then sends empty lists of names.
        emptied = self.outputs.shape == (0, 0) and species_names is not None
        if self.outputs.shape != self.inputs.shape or (0 in self.outputs.shape and not emptied):
            raise ValueError(
                "expected outputs and inputs of one shape, with at least one species and one"
                f" reaction, got {self.outputs.shape} and {self.inputs.shape}"
            )
        self.species: int = self.outputs.shape[0]
        self.reactions: int = self.outputs.shape[1]
        rows_named = _names("species", species_names, rows, self.species)
        columns_named = _names("reactions", reaction_names, columns, self.reactions)
        self.species_names: tuple[str, ...] = rows_named or numbered("S", self.species)
        self.reaction_names: tuple[str, ...] = columns_named or numbered("R", self.reactions)
        # What labelled values are matched with. Beside plain arrays, labels mean nothing.
        self._labels = (rows_named or rows, columns_named or columns)
        self.reversible: NDArray[np.bool_] = self._flags(reversible)
        if not (ensemble is None or isinstance(ensemble, Ensemble)):
            raise ValueError(f"ensemble: expected a vnlab.Ensemble, got {ensemble!r}")
        self.ensemble = ensemble
        self.notes = (notes,) if isinstance(notes, str) else tuple(map(str, notes))
        # What only vnlab reads, such as descriptions; it goes back with the network as it came.
        self._kept: Mapping[str, Any] = {}

    def _match(self, outputs: object, inputs: object, axis: int, what: str) -> Labels:
        """Puts the inputs into the order of the outputs, and returns the labels of that axis."""
        made, used = _arrays.labels_of(outputs, axis), _arrays.labels_of(inputs, axis)
        places = _arrays.order(what, used, "inputs", made, "outputs")
        if places is not None:
            self.inputs = self.inputs.take(places, axis)
            return made
        return made if made is not None and not _arrays.are_positions(made) else used or made

    def _flags(self, reversible: Values | None) -> NDArray[np.bool_]:
        given = False if reversible is None else self._in_order("reversible", reversible, 1)
        flags = _arrays.numbers("reversible", given)
        if flags.shape not in ((), (self.reactions,)) or not ((flags == 0) | (flags == 1)).all():
            raise ValueError(
                f"reversible: expected True or False for each of the {self.reactions} reactions,"
                " or one flag for all"
            )
        return np.full(self.reactions, flags, dtype=bool)

    def _in_order(self, name: str, values: Any, axis: int) -> Any:
        """Returns labelled values in the order of the species (axis 0) or the reactions (1)."""
        if not (isinstance(values, Mapping) or _arrays.is_a(values, "pandas", "Series")):
            return values
        own, wanted = _arrays.labels_of(values) or (), self._labels[axis]
        names = (self.species_names, self.reaction_names)[axis]
        if isinstance(values, Mapping) or set(own) == set(names):
            wanted = names
        places = _arrays.order(("species", "reactions")[axis], own, name, wanted, "the network")
        array = np.array(list(values.values()) if isinstance(values, Mapping) else values)
        return array if places is None else array[places]

    def _fluxes(self, fluxes: Values) -> Vector:
        """Returns fluxes as the matrices need them, from an array or by name."""
        ordered = self._in_order("fluxes", fluxes, 1)
        vector = _arrays.as_vector("fluxes", ordered)
        if ordered is not fluxes:
            # By name, a reaction that only runs backwards has a negative flux.
            turned = self._kept.get("turned_round", [])
            vector[turned] = abs(vector[turned])
        return vector

    def _prices(self, prices: Values) -> Vector:
        return _arrays.as_vector("prices", self._in_order("prices", prices, 0))

    def _copy(self) -> Network:
        twin = copy.copy(self)
        twin.outputs, twin.inputs = copy.deepcopy((self.outputs, self.inputs))
        twin.reversible = self.reversible.copy()
        return twin

    def growth(self, fluxes: Values) -> float:
        """Returns the least ratio of made to used, over the species that these fluxes use.

        It is infinite if something is made from nothing, and NaN if nothing is made or used.
        """
        signed = self._fluxes(fluxes)
        forwards, backwards = np.maximum(signed, 0), np.maximum(-signed, 0)
        made = self.outputs @ forwards + self.inputs @ backwards
        used = self.inputs @ forwards + self.outputs @ backwards
        consumed = used != 0
        if not consumed.any():
            return math.inf if made.any() else math.nan
        return float((made[consumed] / used[consumed]).min())

    def _side(self, matrix: Any, reaction: int) -> str:
        column = matrix[:, [reaction]]
        amounts = (column.toarray() if _arrays.is_sparse(column) else column).ravel()
        present = np.flatnonzero(amounts)
        terms = [
            ("" if amounts[k] == 1 else f"{amounts[k]:.4g} ") + self.species_names[k]
            for k in present[:_SHOWN_TERMS]
        ]
        return " + ".join(terms + ["…"] * (len(present) > _SHOWN_TERMS)) or "∅"

    def _summary(self) -> str:
        counts = f"{self.species:,} species and {_display.count(self.reactions, 'reaction')}"
        return f"network of {counts}, {self.reversible.sum():,} reversible"

    def __repr__(self) -> str:
        return f"<{self._summary()}>"

    def _repr_html_(self) -> str:
        arrows = ["⇌" if flag else "→" for flag in self.reversible[:_SHOWN_REACTIONS]]
        equations = [
            (name, f"{self._side(self.inputs, i)} {arrow} {self._side(self.outputs, i)}")
            for i, (name, arrow) in enumerate(zip(self.reaction_names, arrows))
        ]
        table = _display.table(("reaction", "equation"), equations, self.reactions)
        return _display.paragraph(f"A {self._summary()}") + table
