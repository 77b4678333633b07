"""Takes what a user gives as a vector or a matrix, and matches the labels of pandas."""

from __future__ import annotations

import sys
from collections import Counter
from typing import TYPE_CHECKING, Any, Iterable, Mapping, Optional, Sequence, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

if TYPE_CHECKING:
    from scipy.sparse import csc_array

Vector = NDArray[np.float64]
Matrix = Union[NDArray[np.float64], "csc_array"]
Labels = Optional[tuple[str, ...]]

_MOST_NAMED = 5


def is_a(value: object, module: str, name: str) -> bool:
    """Tells a library's class without importing the library, which is slow and may be missing."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def is_sparse(matrix: object) -> bool:
    sparse = sys.modules.get("scipy.sparse")
    return sparse is not None and bool(sparse.issparse(matrix))


def numbers(name: str, values: ArrayLike) -> Vector:
    try:
        if not np.iscomplexobj(values):
            return np.asarray(values, dtype=np.float64)
    except (TypeError, ValueError) as wrong:
        raise ValueError(f"{name}: expected an array of numbers ({wrong})") from None
    raise ValueError(f"{name}: expected real numbers, got complex ones")


def as_vector(name: str, values: ArrayLike) -> Vector:
    """Returns a flat copy of a list, a row or a column."""
    array = numbers(name, values)
    if array.ndim == 0 or array.size != max(array.shape):
        raise ValueError(f"{name}: expected a vector, got the shape {array.shape}")
    return array.flatten()


def as_matrix(name: str, values: ArrayLike | Matrix) -> Matrix:
    if is_sparse(values):
        from scipy.sparse import csc_array

        columns = csc_array(values)
        columns.data = numbers(name, columns.data)
        return columns
    array = numbers(name, values)
    if array.ndim != 2:
        raise ValueError(f"{name}: expected a matrix, got the shape {array.shape}")
    return array


def labels_of(values: Any, axis: int = 0) -> Labels:
    """Returns the labels of a frame's rows or columns, of a series, or of a dict; else None."""
    if isinstance(values, Mapping):
        return tuple(map(str, values))
    if is_a(values, "pandas", "DataFrame") or is_a(values, "pandas", "Series"):
        return tuple(map(str, values.axes[axis]))
    return None


def are_positions(labels: Sequence[str]) -> bool:
    """Returns whether these are 0, 1, 2 and so on, as pandas labels what was given no labels."""
    return all(label == str(place) for place, label in enumerate(labels))


def repeated(labels: Iterable[str]) -> list[str]:
    return [label for label, count in Counter(labels).items() if count > 1]


def listed(labels: Sequence[str]) -> str:
    more = f" and {len(labels) - _MOST_NAMED} more" if len(labels) > _MOST_NAMED else ""
    return ", ".join(map(repr, labels[:_MOST_NAMED])) + more


def order(what: str, own: Labels, owner: str, wanted: Labels, other: str) -> list[int] | None:
    """Returns where each wanted label is among its own, or None to pair them by position.

    Raises ValueError, with the labels at fault, unless they can be paired.
    """
    if own is None or wanted is None or own == wanted:
        return None
    places, known = {label: place for place, label in enumerate(own)}, set(wanted)
    if known.isdisjoint(own) and (are_positions(own) or are_positions(wanted)):
        return None
    faults = {
        f"only in {owner}": [label for label in own if label not in known],
        f"only in {other}": [label for label in wanted if label not in places],
        "more than once": list(dict.fromkeys(repeated(own) + repeated(wanted))),
    }
    found = [f"{fault}: {listed(labels)}" for fault, labels in faults.items() if labels]
    if found:
        raise ValueError(
            f"the {what} of {other} and {owner} are matched by label, and differ; "
            + "; ".join(found)
            + ". To pair them by position, give plain arrays"
        )
    return [places[label] for label in wanted]
