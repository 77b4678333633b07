"""What a plugin is given beside its network, what a solver returns, and what vnlab makes of it."""

from __future__ import annotations

import math
import time
from dataclasses import dataclass, field
from typing import Callable, Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays, _display, _output
from ._arrays import Vector
from ._network import Network, Values

_SHOWN_VALUES = 8


class Solver(str):
    """The type of a parameter that is a solver, as in `sampler: vnlab.Solver = "population"`.

    A config can then choose that solver and set its parameters. Pass it to `solve` or `sample`.
    """


class Context:
    """One call's random numbers and budget. To call a plugin yourself, pass `Context(seed=0)`.

    For an observable, `solver` is the solver of its row, if the experiment has solvers.
    """

    def __init__(
        self,
        seed: int = 0,
        *,
        threads: int = 1,
        tolerance: float = 1e-8,
        time_limit: float = math.inf,
        cancelled: Callable[[], bool] = lambda: False,
        on_report: Callable[[Vector], None] = lambda fluxes: None,
        on_warning: Callable[[str], None] = lambda sentence: None,
    ) -> None:
        self.seed = seed
        # vnlab's seeds are signed 64-bit numbers, and NumPy takes no negative one.
        self.random: np.random.Generator = np.random.default_rng(seed % 2**64)
        self.threads = threads
        self.tolerance = tolerance
        self.solver: Solver | None = None
        self._deadline = time.monotonic() + time_limit
        self._cancelled = cancelled
        self._on_report = on_report
        self._on_warning = on_warning
        self._tables: list[dict[str, object]] = []

    def seconds_left(self) -> float:
        """Returns the seconds until the time limit: infinite without one, never negative."""
        return max(0.0, self._deadline - time.monotonic())

    def should_stop(self) -> bool:
        """Returns whether time is up or the call is cancelled; then return the best so far."""
        return self._cancelled() or time.monotonic() >= self._deadline

    def report(
        self, fluxes: Values | None, prices: Values | None = None, steps: int | None = None
    ) -> None:
        """Reports improved fluxes, prices or both, for curves of quality against time or steps.

        `steps` is the work so far, in the unit of `Solution.steps`.
        """
        if steps is not None and not 0 <= steps < 2**63:
            raise ValueError(f"steps: expected a count, got {steps!r}")
        self._hear(Solution(fluxes, prices), None if steps is None else int(steps))

    def _hear(self, best: Solution, steps: int | None) -> None:
        if best.fluxes is not None:
            self._on_report(best.fluxes)

    def warn(self, sentence: str) -> None:
        """Tells the user something that should not be missed."""
        self._on_warning(str(sentence))

    def write(
        self,
        table: str,
        keys: Mapping[str, ArrayLike] = {},
        *,
        mean: Mapping[str, ArrayLike] = {},
        sum: Mapping[str, ArrayLike] = {},
        max: Mapping[str, ArrayLike] = {},
        proportion: Mapping[str, tuple[ArrayLike, ArrayLike]] = {},
    ) -> None:
        """Adds rows to an observable's own table, TABLE.csv.

        Each column is a list with a value for each row, or one value for all. Rows with equal keys
        are pooled over samples, each measure as its argument says. A proportion is a pair of
        successes and trials.
        """
        pooled = {"MEAN": mean, "SUM": sum, "MAX": max}
        self._tables.append(_output.rows(table, keys, pooled, proportion))


class Solution:
    """What a solver returns. vnlab recomputes rho from the fluxes and its bound from the prices.

    fluxes: one for each reaction, at any scale; negative only where reversible.
    prices: one for each species, none negative. With them a result can be `optimal`.
    steps: the work done, in the solver's own unit.
    diagnostics: numbers of the solver's own, which become columns of the results.
    claim: the growth factor that the solver believes it reached; a false claim fails.
    search_bound: an upper bound that rests on the solver's own search.

    Fluxes and prices in a dict or a pandas series are matched with the network's names.
    """

    def __init__(
        self,
        fluxes: Values | None,
        prices: Values | None = None,
        *,
        steps: int = 0,
        diagnostics: Mapping[str, float] | None = None,
        claim: float | None = None,
        search_bound: float | None = None,
        method: str = "",
        message: str = "",
    ) -> None:
        self._labelled: dict[str, Values] = {}
        self.fluxes = self._vector("fluxes", fluxes)
        self.prices = self._vector("prices", prices)
        self.steps = int(steps)
        self.diagnostics = {
            str(name): _output.as_number(f"the diagnostic {name}", value)
            for name, value in (diagnostics or {}).items()
        }
        self.claim = None if claim is None else float(claim)
        self.search_bound = None if search_bound is None else float(search_bound)
        self.method = str(method)
        self.message = str(message) or ("the solver gave no fluxes" if fluxes is None else "")
        self.is_skipped = False

    def _vector(self, name: str, values: Values | None) -> Vector | None:
        if values is None:
            return None
        if isinstance(values, Mapping):
            self._labelled[name] = dict(values)
            return _arrays.as_vector(name, list(values.values()))
        if _arrays.is_a(values, "pandas", "Series"):
            self._labelled[name] = getattr(values, "copy")()
        return _arrays.as_vector(name, values)

    def _arrays_for(self, network: Network) -> dict[str, Vector | None]:
        """Returns the fluxes and prices in the network's order."""
        arrays = {"fluxes": self.fluxes, "prices": self.prices}
        for name, values in self._labelled.items():
            arrays[name] = network._fluxes(values) if name == "fluxes" else network._prices(values)
        return arrays

    @staticmethod
    def failed(reason: str) -> Solution:
        """Says that the solver tried and has no fluxes; at a given rho, that it found none."""
        return Solution(None, message=reason)

    @staticmethod
    def skipped(reason: str) -> Solution:
        """Declines a network that the solver is not made for."""
        solution = Solution.failed(reason)
        solution.is_skipped = True
        return solution


@dataclass(frozen=True)
class Names:
    """Gives arrays the names of a network, without holding on to its matrices."""

    species: Sequence[str] = ()
    reactions: Sequence[str] = ()
    turned_round: Sequence[int] = ()

    @staticmethod
    def of(network: Network) -> Names:
        turned = network._kept.get("turned_round", ())
        return Names(network.species_names, network.reaction_names, turned)

    def signed(self, fluxes: Vector) -> Vector:
        """Returns fluxes with the sign that they have in the reactions as the file wrote them."""
        signs = np.ones(fluxes.shape[-1])
        signs[list(self.turned_round)] = -1
        return signs * fluxes + 0.0

    def of_prices(self, prices: Vector | None) -> dict[str, float]:
        return {} if prices is None else dict(zip(self.species, prices.tolist()))


@dataclass(frozen=True, eq=False, repr=False)
class Answer:
    """A solver's answer, as vnlab has verified it.

    status: "optimal", "feasible", "unbounded", "skipped" or "failed".
    rho: the growth factor of the fluxes; infinite if unbounded, NaN without fluxes.
    upper: an upper bound on the optimum; infinite if none is known.
    fluxes: one for each reaction, with absolute values that add up to their number.
    prices: one for each species, if prices prove `upper`.
    price_ranks: only where no plain prices can prove it; see docs/model.md.
    seconds: the time in the solver alone; NaN where it is not known, as in an observable.
    g_scaled: rho on the scale of the network's ensemble; NaN if it has none.
    """

    status: str
    rho: float
    upper: float
    fluxes: Vector | None
    prices: Vector | None
    price_ranks: NDArray[np.int64] | None
    seconds: float
    steps: int
    diagnostics: Mapping[str, float]
    method: str
    message: str
    g_scaled: float = math.nan
    _names: Names = field(default=Names())

    @property
    def fluxes_by_name(self) -> dict[str, float]:
        """The fluxes by reaction. One that its file lets run only backwards is negative here."""
        if self.fluxes is None:
            return {}
        return dict(zip(self._names.reactions, self._names.signed(self.fluxes).tolist()))

    @property
    def prices_by_name(self) -> dict[str, float]:
        """The prices by species."""
        return self._names.of_prices(self.prices)

    def _summary(self) -> str:
        rho = "" if math.isnan(self.rho) else f": rho = {self.rho:.9g}"
        is_open = self.status == "feasible" and self.upper < math.inf
        upper = f", and at most {self.upper:.9g} is possible" if is_open else ""
        return self.status + rho + upper + (f" ({self.message})" if self.message else "")

    def __repr__(self) -> str:
        return f"<answer, {self._summary()}>"

    def _repr_html_(self) -> str:
        shown = {
            ("reaction", "flux"): self.fluxes_by_name,
            ("species", "price"): self.prices_by_name,
        }
        parts = [_display.paragraph(self._summary())]
        for heads, values in shown.items():
            largest = sorted(values.items(), key=lambda item: -abs(item[1]))[:_SHOWN_VALUES]
            rows = [(name, f"{value:.6g}") for name, value in largest]
            parts.append(_display.table(heads, rows, len(values)) if rows else "")
        return "".join(parts)
