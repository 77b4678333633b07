"""Executes a notebook in a Jupyter kernel, and checks what vnlab shows in it.

Usage: run_notebook.py NOTEBOOK COPY. The copy gets the outputs, and its folder the results.
"""

from __future__ import annotations

import json
import sys
from pathlib import Path

import nbformat
from nbclient.client import execute

# What the outputs must have between them: a form, and a text in it.
SHOWN = {
    "the network's equations": ("text/html", "⇌"),
    "the answer's fluxes": ("text/html", ">flux<"),
    "a finished progress bar": ("text/html", '<progress value="180" max="180">'),
    "a figure of the run": ("image/svg+xml", "<svg"),
    "the fitted exponents": ("text/plain", "±"),
    "the notebook's own plot": ("image/png", ""),
}


def main(source: Path, copy: Path) -> None:
    notebook = nbformat.read(source, as_version=4)  # type: ignore[no-untyped-call]
    nbformat.validate(notebook)
    try:
        execute(notebook, cwd=str(copy.parent), timeout=300)
    finally:
        copy.write_text(json.dumps(notebook))
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    faults = [
        f"it does not show {what}"
        for what, (form, text) in SHOWN.items()
        if not any(
            text in output.data[form] for output in outputs if form in output.get("data", {})
        )
    ]
    faults += [output.text for output in outputs if "Warning" in output.get("text", "")]
    if faults:
        sys.exit(f"{source}: " + "\n".join(faults))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
