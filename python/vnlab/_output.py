"""What a plugin writes: the declarations of its columns and tables, and the rows of a table."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Any, Literal, Mapping, Sequence, Union

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays

_PROMINENCES = ("leading", "plain", "minor")
_TABLE_KINDS = ("curve", "histogram", "list", "subnetworks")


def number(value: float | None) -> float | str | None:
    """Spells the numbers that JSON lacks; `float` reads them back."""
    if value is None or math.isfinite(value):
        return value
    return "NaN" if math.isnan(value) else "Infinity" if value > 0 else "-Infinity"


def _check_choice(name: str, value: str, choices: Sequence[str]) -> None:
    if value not in choices:
        raise ValueError(f"{name}: expected one of {', '.join(choices)}, got {value!r}")


@dataclass(frozen=True)
class Column:
    """Declares a column, for a decorator's `writes` or for a `Table`.

    help: one line.
    symbol: its label in figures, with LaTeX between dollar signs.
    prominence: a "leading" column comes first and is drawn; a "minor" one is left to the CSV file.
    figure, figure_title: a default figure in which it shares panels with other columns.
    """

    name: str
    help: str = ""
    symbol: str = ""
    prominence: Literal["leading", "plain", "minor"] = "plain"
    figure: str = ""
    figure_title: str = ""

    def __post_init__(self) -> None:
        _check_choice("prominence", self.prominence, _PROMINENCES)

    def _describe(self) -> dict[str, object]:
        return {**vars(self), "prominence": self.prominence.upper(), "limit": ""}


@dataclass(frozen=True)
class Table:
    """Declares a table of an observable, for its decorator's `writes`.

    kind: how it is shown; docs/plugins.md tells which columns each kind needs.
    columns: its keys and measures, each a `Column` or only a name.
    pooled: whether rows with equal keys are pooled over samples, or kept apart.
    weak_when: reasons to distrust a row, by their conditions: `{"count < 10": "too few"}`. A
        reason that is too long for a legend is a pair, of a short label and the reason.
    distribution: for a histogram, the one that theories predict for it.
    """

    name: str
    kind: Literal["curve", "histogram", "list", "subnetworks"]
    help: str = ""
    columns: Sequence[Column | str] = ()
    pooled: bool = True
    weak_when: Mapping[str, str | tuple[str, str]] = field(default_factory=dict)
    distribution: str = ""

    def __post_init__(self) -> None:
        _check_choice("kind", self.kind, _TABLE_KINDS)

    def _describe(self) -> dict[str, object]:
        return {
            "name": self.name,
            "kind": self.kind.upper(),
            "help": self.help,
            "columns": describe(self.columns)["columns"],
            "pooled": bool(self.pooled),
            "weaknesses": [_weakness(*each) for each in self.weak_when.items()],
            "distribution": self.distribution,
        }


def _weakness(condition: str, reason: str | tuple[str, str]) -> dict[str, str]:
    label, whole = (reason, reason) if isinstance(reason, str) else reason
    return {"condition": condition, "label": label, "reason": whole}


Writes = Sequence[Union[Column, Table, str]]


def describe(writes: Writes) -> dict[str, list[dict[str, object]]]:
    """Returns declarations as the protocol states them."""
    declared = [Column(each) if isinstance(each, str) else each for each in writes]
    if isinstance(writes, str) or not all(isinstance(each, (Column, Table)) for each in declared):
        raise ValueError("expected a list of vnlab.Column, vnlab.Table or names of columns")
    return {
        "columns": [each._describe() for each in declared if isinstance(each, Column)],
        "tables": [each._describe() for each in declared if isinstance(each, Table)],
    }


def as_number(name: str, value: Any) -> float:
    """Returns the value of one cell."""
    try:
        if not np.iscomplexobj(value):
            return float(value)
    except (TypeError, ValueError):
        pass
    raise ValueError(f"{name}: expected a number, got {repr(value)[:80]}")


def rows(
    table: str,
    keys: Mapping[str, ArrayLike],
    pooled: Mapping[str, Mapping[str, ArrayLike]],
    proportions: Mapping[str, tuple[ArrayLike, ArrayLike]],
) -> dict[str, object]:
    """Returns rows of a table as the protocol states them. A single value holds for every row."""
    measures: list[tuple[str, str, ArrayLike, ArrayLike]] = []
    measures += [(how, *each, 1) for how, columns in pooled.items() for each in columns.items()]
    measures += [("PROPORTION", name, *counts) for name, counts in proportions.items()]
    names = [*keys, *(measure[1] for measure in measures)]
    if _arrays.repeated(names):
        raise ValueError(f"{table}: the column {_arrays.repeated(names)[0]} is given twice")
    cells = [*keys.items(), *((name, each) for _, name, *both in measures for each in both)]
    shapes = {str(name): np.shape(each) for name, each in cells if np.ndim(each) > 0}
    if len(set(shapes.values())) > 1 or any(len(shape) > 1 for shape in shapes.values()):
        raise ValueError(f"{table}: expected flat columns of one length, got the shapes {shapes}")
    count = next(iter(shapes.values()), (1,))[0]

    def numbers(name: str, values: ArrayLike) -> list[float]:
        return list(np.broadcast_to(_arrays.numbers(f"{table}, {name}", values), count).tolist())

    def key(name: str, values: ArrayLike) -> dict[str, object]:
        if np.asarray(values).dtype.kind in "biuf":
            return {"column": name, "texts": [], "numbers": [*map(number, numbers(name, values))]}
        texts = np.broadcast_to(np.asarray(values), count).tolist()
        return {"column": name, "texts": [*map(str, texts)], "numbers": []}

    def measure(how: str, name: str, values: ArrayLike, trials: ArrayLike) -> dict[str, object]:
        amounts, tried = numbers(name, values), numbers(name, trials)
        if how == "PROPORTION" and not all(each.is_integer() for each in amounts + tried):
            raise ValueError(f"{table}, {name}: expected whole numbers of successes and trials")
        spelled = [*map(number, amounts)]
        return {"column": name, "pooling": how, "values": spelled, "trials": [*map(int, tried)]}

    return {
        "table": str(table),
        "count": count,
        "keys": [key(*each) for each in keys.items()],
        "measures": [measure(*each) for each in measures],
    }
