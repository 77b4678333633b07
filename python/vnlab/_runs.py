"""Runs an experiment, and reads its tables and its single rows."""

from __future__ import annotations

import functools
import os
from pathlib import Path
from typing import TYPE_CHECKING, Any, Iterator, Mapping

from . import _display, _servers
from ._arrays import Vector
from ._display import Figure, Figures, ProgressBar
from ._launcher import Error
from ._model import Answer, Context, Names
from ._network import Network
from ._plugins import PathLike, Plugins, Wanted
from ._servers import Request, Server
from ._wire import Message, read_answer, read_network

if TYPE_CHECKING:
    from pandas import DataFrame, Series


class Row:
    """One row of a run's results, with all that its solver was given.

    `cells` are its columns. `network` is made again from its seed. `fluxes` and `prices` are those
    of `answer`, which is read from the store if the run saved it, and else solved again when it is
    first asked for.
    """

    def __init__(self, cells: Series, place: Mapping[str, object], plugins: tuple[Path, ...]):
        self.cells = cells
        self._place, self._plugins = place, plugins
        reply = self._ask(answer=False)
        self._conditions = reply.fields
        self.network: Network = read_network(reply.network)

    def _ask(self, answer: bool) -> Message:
        return _servers.ask(Request("row", {**self._place, "answer": answer}), self._plugins)

    @property
    def context(self) -> Context:
        """A fresh context with the row's seed and limits, so each use draws the same numbers."""
        return Context(
            self._conditions["seed"],
            tolerance=self._conditions["tolerance"],
            time_limit=float(self._conditions["time_limit"]),
            on_warning=_display.warn,
        )

    @functools.cached_property
    def answer(self) -> Answer:
        reply = self._ask(answer=True)
        return read_answer(reply.fields, reply.arrays, Names.of(self.network))

    @property
    def fluxes(self) -> Vector | None:
        return self.answer.fluxes

    @property
    def prices(self) -> Vector | None:
        return self.answer.prices

    def __repr__(self) -> str:
        solved = f"{self._place['solver']}, {self.cells['status']}"
        return f"<row {self.cells.name}: {solved}, on a {self.network._summary()}>"


class Tables(Mapping[str, "DataFrame"]):
    """The tables of a run, as pandas frames: `tables.results`, or `tables["results"]`."""

    def __init__(self, folder: PathLike, plugins: Plugins = ()) -> None:
        """Reads the tables in a run's output folder. Only `row` needs the run's plugins."""
        import pandas

        self.folder = Path(folder)
        self._absolute = self.folder.absolute()
        self._plugins = plugins
        if not (self.folder / "run.json").is_file():
            raise Error(f"{self.folder}: expected the output folder of a run, with its run.json")
        # Only an empty cell is missing: NA may be the name of a species.
        self._frames: dict[str, DataFrame] = {
            file.stem: pandas.read_csv(
                file,
                keep_default_na=False,
                na_values=[""],
                float_precision="round_trip",
                low_memory=False,
            )
            for file in sorted(self.folder.glob("*.csv"))
        }

    def row(self, k: int) -> Row:
        """Returns the row with the index k in `results`, to look into or to solve again."""
        import pandas

        results = self.results
        if not -len(results) <= k < len(results):
            raise IndexError(f"there is no row {k}; results has {len(results)}, counted from 0")
        cells = results.loc[k] if k >= 0 else results.iloc[k]
        wanted = Wanted(self._plugins)
        wanted.name((self._absolute / "run.json").read_text(encoding="utf-8"))
        # Read again as text, since a label such as 0.10 has become a number in the frame.
        labels = pandas.read_csv(
            self._absolute / "results.csv", usecols=["solver"], dtype=str, keep_default_na=False
        )
        place = {
            "folder": str(self._absolute),
            "instance": str(cells["instance"]),
            "solver": labels["solver"][cells.name],
            "repeat": int(cells["repeat"]),
        }
        return Row(cells, place, wanted.paths())

    @property
    def figures(self) -> Figures:
        """The figures of the run by name, which a notebook shows."""
        files = sorted(self._absolute.glob("figures/*.svg"))
        return Figures({file.stem: Figure(file) for file in files})

    def __getitem__(self, name: str) -> DataFrame:
        return self._frames[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._frames)

    def __len__(self) -> int:
        return len(self._frames)

    def __getattr__(self, name: str) -> DataFrame:
        frames = vars(self).get("_frames", {})
        if name not in frames:
            raise AttributeError(f"this run has no table {name}, only {', '.join(frames)}")
        return frames[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._frames]

    def __repr__(self) -> str:
        return f"<tables in {self.folder}: {', '.join(self._frames)}>"

    def _repr_html_(self) -> str:
        sizes = [(name, f"{len(frame):,}") for name, frame in self._frames.items()]
        heading = _display.paragraph(f"The tables in {self.folder}")
        return heading + _display.table(("table", "rows"), sizes)


class _Watcher:
    """Shows what vnlab tells of a run while it goes on."""

    def __init__(self) -> None:
        self._bar = ProgressBar()
        self._folder = ""

    def hear(self, event: Message) -> None:
        if event.type == "progress":
            self._bar.update(event.fields["finished"], event.fields["total"])
        elif event.type == "started":
            self._folder = event.fields["folder"]
        else:
            self._bar.wipe()
            _display.note(event.fields["message"])

    def say_what_is_stored(self) -> None:
        self._bar.wipe()
        if self._folder:
            _display.note(
                f"Stopped. Every finished row is stored in {self._folder};"
                " the same call goes on from them."
            )


def run(
    config: PathLike | Mapping[str, Any],
    out: PathLike | None = None,
    *,
    overrides: Mapping[str, object] | None = None,
    plugins: Plugins = (),
    threads: int | None = None,
    show: bool = True,
) -> Tables:
    """Runs an experiment as `vnlab run` does, and returns its tables.

    `config` is a file, or a dict with the same keys. `out` is the output folder, by default
    results/NAME. `overrides` replace values of the config, such as `{"network.phi": [0, 0.5]}`, and
    None removes one. Functions that are marked in this Python serve as plugins without a file.

    Failed rows give a warning, and are in the tables. An interrupt stops the work, and keeps the
    finished rows. A notebook shows the figures, unless `show` is False.

    Raises `Error` if the run wrote no tables.
    """
    try:
        import pandas  # noqa: F401
    except ImportError:
        raise Error("vnlab.run needs pandas; install it with pip install pandas") from None
    wanted = Wanted(plugins)
    if isinstance(config, Mapping):
        source = {"text": wanted.json(config, indent=1)}
    elif Path(config).is_dir():
        raise Error(f"{config} is a folder; expected one config")
    else:
        source = {"file": os.fspath(config)}
        if Path(config).is_file():
            wanted.name(Path(config).read_bytes().replace(b"\0", b"").decode(errors="replace"))
    settings = [f"{key}={wanted.yaml(value)}" for key, value in (overrides or {}).items()]
    paths = wanted.paths()
    fields = {
        **source,
        "out": None if out is None else os.fspath(out),
        "overrides": settings,
        "plugins": [str(path) for path in paths],
        "threads": None if threads is None else int(threads),
    }
    # A server of its own leaves the others free, and takes all the run's work with it at its end.
    server, watcher = Server(), _Watcher()
    try:
        reply = server.ask(Request("run", fields), watcher.hear)
    except KeyboardInterrupt:
        watcher.say_what_is_stored()
        raise
    server.command.wait()
    finished = _servers.checked(reply).fields
    if not finished["gathered"]:
        raise Error("the run was submitted; run it again later to gather its tables")
    if not finished["complete"]:
        _display.warn("some work failed; see the columns status and message")
    tables = Tables(finished["folder"] if out is None else out, paths)
    if show and _display.in_notebook():
        _display.display(*tables.figures.values())
    return tables
