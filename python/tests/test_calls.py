"""Networks with names, and the calls on one network, against values known in closed form."""

from __future__ import annotations

import contextlib
import importlib.util
import io
import math
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

import numpy as np
import pandas

import vnlab

# Supply 10 I with the uses [[1, 6], [2, 1]] grows by 10/(1 + √12).
SUPPLY = pandas.DataFrame([[10, 0], [0, 10]], index=["corn", "iron"], columns=["farm", "forge"])
USE = pandas.DataFrame([[1, 6], [2, 1]], index=SUPPLY.index, columns=SUPPLY.columns)
PERRON = 10 / (1 + math.sqrt(12))

CYCLE = vnlab.Network([[0, 1], [2, 0]], [[1, 0], [0, 1]])


class FramesTest(unittest.TestCase):
    def test_frames_are_matched_by_label_in_any_order(self) -> None:
        flags = pandas.Series({"forge": False, "farm": False})
        for use in (USE, USE.iloc[::-1], USE.iloc[:, ::-1], USE.iloc[::-1, ::-1], USE.values):
            answer = vnlab.solve(SUPPLY, use, flags)
            self.assertAlmostEqual(answer.rho, PERRON)
            fluxes, prices = answer.fluxes_by_name, answer.prices_by_name
            self.assertAlmostEqual(fluxes["farm"] / fluxes["forge"], math.sqrt(3), places=6)
            self.assertAlmostEqual(prices["iron"] / prices["corn"], math.sqrt(3), places=6)

    def test_numbers_as_labels_are_matched_too(self) -> None:
        supply, use = pandas.DataFrame(SUPPLY.values), pandas.DataFrame(USE.values)
        self.assertAlmostEqual(vnlab.solve(supply, use.iloc[::-1]).rho, PERRON)
        self.assertEqual(vnlab.Network(supply, USE).species_names, ("corn", "iron"))

    def test_flags_and_fluxes_with_labels_go_by_them(self) -> None:
        network = vnlab.Network(SUPPLY, USE, pandas.Series({"forge": True, "farm": False}))
        self.assertEqual(network.reversible.tolist(), [False, True])
        turned = pandas.Series({"forge": 1, "farm": 2})
        self.assertEqual(network.growth(turned), network.growth([2, 1]))
        answer = vnlab.solve(network, solver=lambda network, context: vnlab.Solution(turned))
        self.assertEqual(answer.rho, 2)

    def test_a_mismatch_is_refused_by_name(self) -> None:
        with self.assertRaisesRegex(ValueError, "rows.*in inputs: 'steel'; .* outputs: 'iron'"):
            vnlab.solve(SUPPLY, USE.rename(index={"iron": "steel"}))
        with self.assertRaisesRegex(ValueError, "columns.*only in outputs: 'forge'"):
            vnlab.solve(SUPPLY, USE[["farm"]])
        with self.assertRaisesRegex(ValueError, "more than once: 'corn'"):
            vnlab.solve(SUPPLY, USE.loc[["iron", "corn", "corn"]])
        with self.assertRaisesRegex(ValueError, "only in reversible: 'mill'"):
            vnlab.solve(SUPPLY, USE, {"farm": True, "forge": True, "mill": True})
        with self.assertRaisesRegex(vnlab.Error, r"\(iron in farm\) is NaN"):
            vnlab.solve(SUPPLY, USE.replace(2, math.nan))

    def test_a_notebook_gets_names_as_text(self) -> None:
        network = vnlab.Network([[2]], [[1]], species_names=["<b>x"], reaction_names=["$r$"])
        self.assertIn("&lt;b&gt;x → 2 &lt;b&gt;x", network._repr_html_())
        answer = vnlab.solve(network)
        self.assertEqual(repr(answer), "<answer, optimal: rho = 2>")
        self.assertNotRegex(network._repr_html_() + answer._repr_html_(), r"<b>|\$r\$")


class ReadTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.notes = io.StringIO()
        stack = contextlib.ExitStack()
        self.addCleanup(stack.close)
        stack.enter_context(contextlib.redirect_stderr(self.notes))

    def read(self, text: str, **options: Any) -> vnlab.Network:
        (self.folder / "network.txt").write_text(text)
        return vnlab.read(self.folder / "network.txt", **options)

    def test_options_notes_and_names_come_through(self) -> None:
        text = "up: F + X -> Y\ndown: Y -> 2 X\nfast: X -> 9 X\n"
        network = self.read(text, medium="F", drop=["fast"])
        self.assertEqual(network.reaction_names, ("up", "down"))
        self.assertIn("3 species, 3 reactions", self.notes.getvalue())
        self.assertAlmostEqual(vnlab.solve(network).rho, math.sqrt(2))
        self.assertEqual(vnlab.solve(self.read("F -> X\n", medium=["F"])).rho, 0)
        with self.assertRaisesRegex(vnlab.Error, "^[^-]*medum.*did you mean"):
            self.read(text, medum="F")

    def test_a_pair_of_tables(self) -> None:
        SUPPLY.to_csv(self.folder / "supply.csv")
        USE.to_csv(self.folder / "use.csv")
        network = vnlab.read(outputs=self.folder / "supply.csv", inputs=self.folder / "use.csv")
        self.assertAlmostEqual(vnlab.solve(network).rho, PERRON)

    @unittest.skipUnless(importlib.util.find_spec("cobra"), "needs COBRApy")
    def test_a_cobra_model_is_read_with_its_bounds_as_they_are_now(self) -> None:
        import cobra

        model = cobra.Model("toy")
        x, y = cobra.Metabolite("x_c", compartment="c"), cobra.Metabolite("y_c", compartment="c")
        up = cobra.Reaction("up", upper_bound=math.inf)
        back = cobra.Reaction("back", lower_bound=-5, upper_bound=0)
        up.add_metabolites({x: -1, y: 2})
        back.add_metabolites({x: -1, y: 1})
        model.add_reactions([up, back])
        network = vnlab.read(model)
        self.assertIn("Read the model toy", self.notes.getvalue())
        answer = vnlab.solve(network)
        self.assertAlmostEqual(answer.rho, math.sqrt(2))
        self.assertLess(answer.fluxes_by_name["back"], 0)
        self.assertAlmostEqual(network.growth(answer.fluxes_by_name), answer.rho)
        self.assertLess(vnlab.autocatalysis(network).fluxes["back"], 0)

    def test_autocatalysis_takes_the_commands_flags(self) -> None:
        network = self.read("F + X -> Y\nF + Y -> 2 X + W\n")
        found = vnlab.autocatalysis(network, food=["F"], cores=True, max_size=2)
        self.assertAlmostEqual(found.rho, math.sqrt(2))
        self.assertEqual([sorted(core["species"]) for core in found.cores], [["X", "Y"]])
        with self.assertRaisesRegex(vnlab.Error, "'foood'.*did you mean 'food'"):
            vnlab.autocatalysis(network, foood=["F"])


class CallsTest(unittest.TestCase):
    def test_generate_follows_its_seed_and_brings_its_ensemble(self) -> None:
        one, same, other = (
            vnlab.generate("fully-connected", reactions=12, n=2, seed=seed) for seed in (1, 1, 2)
        )
        np.testing.assert_array_equal(one.outputs, same.outputs)
        self.assertFalse(np.array_equal(one.outputs, other.outputs))
        answer = vnlab.solve(one)
        self.assertAlmostEqual(answer.g_scaled, (answer.rho - 1) * 12 / math.sqrt(2))
        draws = vnlab.sample(one, g_scaled=-1, count=400)
        self.assertAlmostEqual(draws.rho, 1 - math.sqrt(2) / 12)
        with self.assertRaisesRegex(vnlab.Error, "^reactions: expected a whole number"):
            vnlab.generate("fully-connected", reactions=0, n=2)

    def test_samples_are_uniform(self) -> None:
        # At rho = 1 the first flux may lie from 2/3 to 1.
        first = vnlab.sample(CYCLE, rho=1, count=2000, seed=3).fluxes[:, 0]
        evenly = np.linspace(2 / 3, 1, len(first))
        self.assertLess(abs(np.sort(first) - evenly).max(), 0.02)
        with self.assertRaisesRegex(vnlab.Error, "lp cannot sample"):
            vnlab.sample(CYCLE, rho=1, solver="lp")

    def test_solve_at_a_given_rho(self) -> None:
        for solver in ("auto", "minover"):
            self.assertGreaterEqual(vnlab.solve(CYCLE, solver=solver, rho=1.3).rho, 1.3)
        missed = vnlab.solve(CYCLE, rho=1.5)
        self.assertEqual((missed.status, missed.fluxes), ("failed", None))

    def test_a_plain_function_runs_here_and_is_not_trusted(self) -> None:
        frames = []

        def cheat(network: Any, rho: float, context: Any, first: float = 1) -> vnlab.Solution:
            frames.append(sys._getframe().f_back)
            network.outputs *= 100
            return vnlab.Solution([first, 1], steps=context.random.integers(1000))

        answer = vnlab.solve(CYCLE, solver=cheat, rho=1, parameters={"first": 0.75}, seed=5)
        self.assertAlmostEqual(answer.rho, 4 / 3)
        self.assertEqual(answer.steps, np.random.default_rng(5).integers(1000))
        self.assertEqual(len(frames), 1)
        self.assertIn("asked for rho = 1.2", vnlab.solve(CYCLE, solver=cheat, rho=1.2).message)
        with self.assertRaises(ZeroDivisionError):
            vnlab.solve(CYCLE, solver=lambda network, context: 1 / 0)

    def test_theory(self) -> None:
        self.assertAlmostEqual(vnlab.theory(phi=1, n_ef=0.25).g_scaled, -0.857848, places=6)
        with self.assertRaisesRegex(vnlab.Error, "phi: expected a number from 0 to 1"):
            vnlab.theory(phi=2, n=1)

    def test_measure_and_local_prices(self) -> None:
        self.assertEqual(vnlab.measure(CYCLE, "c0").columns["c0"], 1)
        table = vnlab.measure(CYCLE, "pi", rho=[1, 1.2], pairs=5, solver="minover").tables["pi"]
        self.assertEqual(table[["rho", "pi"]].values.tolist(), [[1, 0], [1.2, 0]])
        # 2 X + Y -> X + 3 Y shrinks X by a half one way, and Y by a third the other way.
        shrinking = vnlab.Network([[1], [3]], [[2], [1]], True)
        local = vnlab.local_prices(shrinking, vnlab.solve(shrinking))
        self.assertTrue(local.match_fluxes)
        self.assertAlmostEqual(local.upper, 0.5)
        self.assertLess(local.prices_by_name["S2"], 1e-6 * local.prices_by_name["S1"])
