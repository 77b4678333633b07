"""What the calls other than `solve` return."""

from __future__ import annotations

import contextlib
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Dict, Mapping, Sequence

from . import _display
from ._arrays import Vector
from ._model import Names

if TYPE_CHECKING:
    from pandas import DataFrame


class Result(Dict[str, Any]):
    """What a command prints with --json. `result.rho` is `result["rho"]`, at any depth."""

    def __getattr__(self, name: str) -> Any:
        if name not in self:
            raise AttributeError(f"there is no {name}, only {', '.join(self)}")
        return self[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]


@dataclass(frozen=True, eq=False, repr=False)
class Draws:
    """Solutions at one growth factor, each verified.

    fluxes: a row for each solution, with absolute values that add up to the number of reactions.
    diagnostics: the sampler's numbers on the quality of the sample, such as r_hat.
    flux_diagnostics: such numbers for each reaction.
    """

    rho: float
    fluxes: Vector
    diagnostics: Mapping[str, float]
    flux_diagnostics: Mapping[str, Vector]
    _names: Names

    @property
    def fluxes_by_name(self) -> dict[str, Vector]:
        """Each reaction's fluxes, signed as in `Answer.fluxes_by_name`."""
        return dict(zip(self._names.reactions, self._names.signed(self.fluxes).T))

    def __repr__(self) -> str:
        quality = "".join(f", {name} = {value:.4g}" for name, value in self.diagnostics.items())
        return f"<{_display.count(len(self.fluxes), 'solution')} at rho = {self.rho:.9g}{quality}>"


@dataclass(frozen=True, eq=False)
class LocalPrices:
    """The prices within a solution's own directions; see docs/model.md.

    prices: one for each species, at any scale; None if the solver found none.
    upper: the bound that they prove on growth within those directions.
    match_fluxes: whether the fluxes reach it. Only then are the prices the forces on them.
    """

    prices: Vector | None
    upper: float
    match_fluxes: bool
    _names: Names = field(repr=False)

    @property
    def prices_by_name(self) -> dict[str, float]:
        """The prices by species."""
        return self._names.of_prices(self.prices)


@dataclass(frozen=True, eq=False, repr=False)
class Measurement:
    """What an observable recorded on one network: its `columns`, and its `tables`."""

    columns: Mapping[str, float]
    _rows: Sequence[Mapping[str, Any]]

    @property
    def tables(self) -> dict[str, DataFrame]:
        """Each table as a pandas frame."""
        import pandas

        frames = {}
        for name in self._table_names():
            rows = [row for row in self._rows if row["table"] == name]
            keys = pandas.DataFrame([row["keys"] for row in rows])
            for column in keys:
                with contextlib.suppress(ValueError):
                    keys[column] = pandas.to_numeric(keys[column])
            measures = pandas.DataFrame([row["measures"] for row in rows]).astype(float)
            frames[name] = keys.join(measures)
        return frames

    def _table_names(self) -> list[str]:
        return list(dict.fromkeys(row["table"] for row in self._rows))

    def __repr__(self) -> str:
        return f"<measurement with the columns {self.columns} and the tables {self._table_names()}>"
