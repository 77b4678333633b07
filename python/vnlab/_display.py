"""What the user sees: notes, warnings and progress, and in a notebook tables and figures."""

from __future__ import annotations

import html
import os
import sys
import time
import warnings
from pathlib import Path
from types import FrameType
from typing import Any, Dict, Iterable, Sequence

_BAR_WIDTH = 24

# Between two lines of progress in a log, where a bar cannot be redrawn.
_LOG_SECONDS = 30


def in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


def display(*things: object, **options: object) -> Any:
    """Shows things in the notebook that is running."""
    return sys.modules["IPython.display"].display(*things, **options)


def warn(sentence: str) -> None:
    """Gives a Python warning, at the line that called into this package."""
    level, own = 1, os.path.dirname(__file__)
    frame: FrameType | None = sys._getframe()
    while frame and os.path.dirname(frame.f_code.co_filename) == own:
        level, frame = level + 1, frame.f_back
    warnings.warn(sentence, stacklevel=level)


def note(sentence: str) -> None:
    """Shows one of vnlab's sentences. One that is marked as a warning becomes a Python warning."""
    mark, _, rest = sentence.partition(": ")
    if mark.lower() == "warning":
        warn(rest)
    else:
        # A name in a file may hold what a terminal would obey.
        safe = "".join(each if each.isprintable() or each == "\n" else " " for each in sentence)
        print(safe, file=sys.stdout if in_notebook() else sys.stderr, flush=True)


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def paragraph(text: str) -> str:
    return f"<p>{_escaped(text)}</p>"


def _escaped(text: str) -> str:
    # A notebook would set what stands between two dollar signs as a formula.
    return html.escape(text).replace("$", "<span>$</span>")


def table(heads: Sequence[str], rows: Sequence[Sequence[str]], total: int = 0) -> str:
    """Returns a table in HTML, which says so if these are the first of more rows."""

    def line(tag: str, cells: Iterable[str]) -> str:
        texts = (f'<{tag} style="text-align:left">{_escaped(cell)}</{tag}>' for cell in cells)
        return f"<tr>{''.join(texts)}</tr>"

    more = [[f"and {total - len(rows):,} more"]] if total > len(rows) else []
    lines = line("th", heads) + "".join(line("td", row) for row in [*rows, *more])
    style = "display:inline-table;vertical-align:top;margin-right:2em"
    return f'<table style="{style}">{lines}</table>'


class Figure:
    """One figure of a run, which a notebook shows. `path` is its SVG file."""

    def __init__(self, path: Path) -> None:
        self.path = path

    def __repr__(self) -> str:
        return f"<figure in {self.path}>"

    def _repr_svg_(self) -> str:
        return self.path.read_text(encoding="utf-8")


class Figures(Dict[str, Figure]):
    """The figures of a run by name. A notebook shows them all."""

    def _ipython_display_(self) -> None:
        display(*self.values())


class ProgressBar:
    """Shows how many rows are done: as a bar in a notebook or a terminal, else now and then."""

    def __init__(self) -> None:
        self.finished = self.total = 0
        self._start = self._last_line = time.monotonic()
        self._handle: Any = None
        self._drawn = 0

    def update(self, finished: int, total: int) -> None:
        if total == 0 or (finished, total) == (self.finished, self.total):
            return
        now = time.monotonic()
        self._start = self._start if self.total else now
        self.finished, self.total = finished, total
        elapsed = now - self._start
        text = f"{finished:,}/{total:,} rows, {elapsed:,.0f} s"
        if 0 < finished < total:
            text += f", about {elapsed * (total - finished) / finished:,.0f} s left"
        if in_notebook():
            bar = f'<progress value="{finished}" max="{total}"></progress> {text}'
            forms = {"text/html": bar, "text/plain": text}
            if self._handle is None:
                self._handle = display(forms, raw=True, display_id=True)
            else:
                self._handle.update(forms, raw=True)
        elif finished < total and sys.stderr and sys.stderr.isatty():
            line = f"[{'#' * (_BAR_WIDTH * finished // total):-<{_BAR_WIDTH}}] {text}"
            print("\r" + line.ljust(self._drawn), end="", file=sys.stderr, flush=True)
            self._drawn = len(line)
        elif finished == total or now - self._last_line > _LOG_SECONDS:
            self._last_line = now
            self.wipe()
            note(text)

    def wipe(self) -> None:
        """Makes room on a terminal for another line."""
        if self._drawn:
            print("\r" + " " * self._drawn, end="\r", file=sys.stderr, flush=True)
            self._drawn = 0
