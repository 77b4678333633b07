"""Calls all of release 1.1.0's client, and prints what came back."""

import json
import warnings
from pathlib import Path

import numpy as np
import pandas
from scipy import sparse

import vnlab
from plugin import maximise

PLUGIN = Path(__file__).with_name("plugin.py")
A, B = [[0, 1], [2, 0]], [[1, 0], [0, 1]]
seen = {}


def described(answer):
    arrays = [answer.fluxes, answer.prices, answer.price_ranks]
    return [
        answer.status,
        f"{answer.rho:.6f} {answer.upper:.6f}",
        [type(each).__name__ for each in arrays],
        None if answer.fluxes is None else answer.fluxes.round(5).tolist(),
        answer.seconds >= 0,
    ]


forms = {"lists": list, "sparse": sparse.csr_matrix, "frames": pandas.DataFrame}
for name, form in forms.items():
    seen[name] = described(vnlab.solve(outputs=form(A), inputs=form(B), plugins=PLUGIN))
seen["skipped"] = described(vnlab.solve(A, B, True, "old", plugins=[PLUGIN]))
seen["delegate"] = described(vnlab.solve(A, B, None, "old-delegate", plugins=PLUGIN))
with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    own = vnlab.solve(
        A,
        B,
        solver="old",
        parameters={"max_steps": 5, "rule": "b", "weights": [3, 4]},
        plugins=str(PLUGIN),
        seed=7,
        time_limit=60,
        tolerance=1e-8,
    )
seen["own"] = [*described(own), own.steps, own.method, own.message, str(caught[0].message)]
seen["diagnostics"] = {name: round(value, 6) for name, value in own.diagnostics.items()}
try:
    vnlab.solve(A, B, solver="absent", plugins=PLUGIN)
except vnlab.Error as refused:
    seen["refused"] = "absent" in str(refused)

direct = maximise(vnlab.Network(np.array(A), np.array(B)), vnlab.Context(seed=7))
seen["direct"] = [direct.diagnostics["drawn"], direct.is_skipped, direct.claim, direct.search_bound]
reports = []
vnlab.Context(on_report=lambda fluxes: reports.append(fluxes.tolist())).report([1, 2])
seen["reports"] = reports

Path("cycle.txt").write_text("X -> 2 Y\nY -> X\n")
Path("old.yaml").write_text(
    "network: {type: file, path: cycle.txt}\n"
    "solvers: [old, {type: old, label: warm, start-from: lp}]\n"
    "observables: [{type: pi, rho: [1, 2], pairs: 2, solver: old}]\n"
)
overrides = {"samples": 2, "solvers.0.max-steps": "[1, 2]"}
tables = vnlab.run("old.yaml", "out", overrides=overrides, plugins=PLUGIN, threads=1)
seen["rows"] = tables.results[["solver", "status", "steps", "method"]].values.tolist()
seen["drawn"] = tables["results"]["drawn"].dropna().tolist()
seen["tables"] = [name in vnlab.Tables(tables.folder) for name in ("results", "summary", "pi")]
print(json.dumps(seen))
