"""The installed package against closed forms and the manual. scripts/test-python runs it."""
import contextlib
import importlib.metadata
import io
import itertools
import os
import pathlib
import re
import tempfile
import unittest
from unittest import mock

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

import whittle_workbench
from whittle_workbench import Arm, InputError, Project, WhittleError

ROOT = pathlib.Path(__file__).resolve().parents[3]
STICKY = np.array([[0.8, 0.2], [0.2, 0.8]])
PAID = np.array([[0, 0], [1, 1]])
CHANNEL = Arm.hidden(STICKY, np.eye(2), PAID, name="Kanäl", copies=np.int64(3))
MACHINE = Arm.observed(transition=[[1, 0], [1, 0]], passive_transition=[[0.7, 0.3], [0, 1]], reward=[0.2, 0.9],
                       passive_reward=[0, 0.1])


class WorkbenchTest(unittest.TestCase):
    def test_indices_and_brackets_hold_the_closed_form(self):
        channel, machine = Project([CHANNEL, MACHINE]).indices(at=[[0.3, 0.7], [1, 0]], certify=True)
        exact = 0.7 / (1 - 0.9 * 0.8 + 0.9 * 0.7)  # Liu and Zhao (2010), above the stationary belief
        assert_allclose(channel.at, [exact, 0], atol=1e-5)
        self.assertTrue(channel.certified[0, 0] <= exact <= channel.certified[0, 1])
        self.assertEqual((channel.name, channel.indexable), ("Kanäl", True))
        self.assertEqual((channel.headline, channel.verdict), ("Seems PCL-indexable", "PCL-indexable"))
        self.assertIn("adaptive greedy", channel.reasons)
        self.assertEqual(channel.beliefs.shape, (len(channel.indices), 2))
        self.assertLess(channel.errors.max(), 2e-3)
        assert_array_equal(np.isnan(machine.at), [True, False])
        assert_array_equal(np.isnan(machine.certified[:, 0]), [True, False])

    def test_fifty_thousand_beliefs_hold_the_closed_form(self):
        idle = np.linspace(0.5, 0.8, 50_000)
        (channel,) = Project([CHANNEL]).indices(at=np.c_[1 - idle, idle])
        assert_allclose(channel.at, idle / (1 - 0.9 * 0.8 + 0.9 * idle), atol=1e-5)
        self.assertRaisesRegex(InputError, "^at, belief 2: ", Project([CHANNEL]).indices, [[0, 1], [1, 1]])

    def test_beliefs_solved_together_agree_with_those_solved_singly(self):
        project = Project(Arm.hidden(STICKY, [[0.9, 0.1], [0.2, 0.8]], [0, 1]))
        beliefs = np.random.default_rng(1).dirichlet([1, 1], 2100)
        (many,), (few,) = project.indices(beliefs), project.indices(beliefs[::150])
        np.testing.assert_array_less(abs(many.at[::150] - few.at), many.at_errors[::150] + few.at_errors + 1e-9)

    def test_values_at_a_subsidy_are_those_of_value_iteration(self):
        channel, machine = Project([CHANNEL, MACHINE]).values(0.5, at=[0.3, 0.7])
        values = np.zeros(2)
        for _ in range(400):
            acting = MACHINE["reward"] + 0.9 * MACHINE["transition"] @ values
            resting = MACHINE["passive_reward"] + 0.5 + 0.9 * MACHINE["passive_transition"] @ values
            values = np.maximum(acting, resting)
        assert_allclose(machine.values, values)
        assert_array_equal(machine.active, acting > resting)
        assert_array_equal(channel.active, Project([CHANNEL]).indices()[0].indices > 0.5)
        self.assertTrue(channel.at_active[0] and np.isnan(machine.at[0]))
        assert_allclose(Project([CHANNEL]).values(2, at=[0.3, 0.7])[0].at, 2 / (1 - 0.9))

    def test_each_run_is_kept_where_runs_are_batched(self):
        project = Project([CHANNEL], horizon=5)
        few, many = (project.race("myopic", runs=runs, each_run=True, bound=False)["myopic"] for runs in (10, 5000))
        assert_array_equal(few.run_discounted, many.run_discounted[:10])
        self.assertAlmostEqual(many.run_averages.std(ddof=1) / 5000 ** 0.5, many.average_reward.standard_error, 12)
        self.assertRaisesRegex(InputError, "each_run", lambda: project.race("myopic", bound=False)["myopic"].run_averages)

    def test_a_function_that_gives_two_answers_is_no_table(self):
        random, calls = np.random.default_rng(1), itertools.count()
        for function in lambda beliefs, arm: random.random(len(beliefs)), lambda beliefs, arm: beliefs[:, 1] + next(calls):
            self.assertRaisesRegex(InputError, "two answers for belief", Project([CHANNEL]).with_table, "t", function)

    def test_a_state_may_have_one_reward_and_labels_may_be_numbers(self):
        arm = Arm.hidden(STICKY, np.eye(2), [0, "rate"], name=7, states=np.arange(2), observations=[0.5, 1.0])
        (saved,) = Project(arm, variables={"rate": 1}).with_numbers().arms
        assert_array_equal(saved["reward"], PAID)
        self.assertEqual((saved.name, saved.entry["states"], saved.entry["observations"]), ("7", ["0", "1"], ["0.5", "1"]))

    def test_results_show_themselves(self):
        project = Project([CHANNEL, MACHINE], runs=20).with_formula("a<b", "myopic")
        race, (channel, machine) = project.race(bound=False), project.indices()
        self.assertIn("1 of 4 arms active", repr(project))
        self.assertRegex(repr(race), rf"\nwhittle +20 +{race['whittle'].average_reward} ")
        self.assertIn("<td>a&lt;b</td>", race._repr_html_())
        self.assertEqual(race.to_pandas().average_gain_se[0], race["whittle"].average_gain.standard_error)
        self.assertEqual([list(arm.table())[:2] for arm in (channel, machine)], [["p1", "p2"], ["state", "index"]])
        self.assertEqual(str(whittle_workbench.Estimate(1.23456, 0.01, 1.21456, 1.25456)), "1.235 ± 0.020")

    def test_a_figure_shows_itself_and_is_saved(self):
        with tempfile.TemporaryDirectory() as folder:
            file = pathlib.Path(folder, "index.svg")
            figure = Project([CHANNEL]).figure("index", file, title="Kanäle", width=100, dpi=100, y_range=(0, None))
            self.assertIn("<svg", file.read_text(encoding="utf-8"))
        png, shown = figure._repr_png_()
        self.assertEqual((png[1:4], int.from_bytes(png[16:20], "big"), shown), (b"PNG", 394, {"width": 600}))
        self.assertRaisesRegex(InputError, "--kind", Project([CHANNEL]).figure, "indices")

    def test_the_manual_s_examples_run(self):
        names = {}
        with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
            pathlib.Path("assets").symlink_to(ROOT / "assets")
            for example in re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "python.md").read_text(encoding="utf-8"), re.S):
                exec(example, names)
        self.assertGreater(names["gain"].low, 0)
        self.assertEqual(len(names["advice"].activate), 50)

    def test_variables_reach_every_formula(self):
        arm = Arm.hidden([["stay", "1 - stay"], ["1 - stay", "stay"]], np.eye(2), [[0, "0"], [1, 1.0]], copies=3)
        project = Project([arm], variables={"stay": 0.6}).with_variables(stay=np.float64(0.8))
        assert_allclose(project.indices(at=[0.3, 0.7])[0].at, [0.7 / (1 - 0.9 * 0.8 + 0.9 * 0.7)], atol=1e-5)
        assert_array_equal(project.with_numbers().arms[0]["transition"], STICKY)
        self.assertRaisesRegex(InputError, "with_numbers", lambda: arm["transition"])
        self.assertRaisesRegex(InputError, "stya", project.with_variables, stya=0.1)
        self.assertRaisesRegex(InputError, "transition, row 1", project.with_variables(stay=1.5).indices)

    def test_unchecked_errors_are_nan(self):
        (channel,) = Project([CHANNEL], method="greedy").indices(at=[0.5, 0.5])
        self.assertTrue(np.isnan(channel.errors).all() and np.isnan(channel.at_errors).all())

    def test_a_function_and_a_formula_of_the_myopic_value_are_myopic(self):
        def myopic(beliefs, arm):
            return beliefs @ (arm["reward"] - arm["passive_reward"] if arm.is_observed else arm["reward"][:, 0])

        project = Project([CHANNEL, MACHINE], runs=200, horizon=20).with_table("table", myopic).with_formula("f", "myopic")
        race = project.race(bound=False)
        self.assertEqual(list(race.policies), ["whittle", "myopic", "table", "f"])
        self.assertIsNone(race.upper_bound)
        for name in "table", "f":
            assert_allclose(race[name].per_epoch.mean, race["myopic"].per_epoch.mean, rtol=1e-12)
        self.assertAlmostEqual(race["whittle"].per_epoch.mean.mean(), race["whittle"].average_reward.mean)

    def test_the_world_pays_by_its_truth(self):
        dead = CHANNEL.with_truth(transition=[[1, 0], [1, 0]], initial_belief=[1, 0])
        own = Project([CHANNEL]).race(["myopic", "random"], runs=5, bound=False, parameters={"random.runs": 3})
        self.assertEqual((own["myopic"].runs, own["random"].runs), (5, 3))
        self.assertEqual(Project([dead]).race(["myopic"], runs=5)["myopic"].average_reward.mean, 0)

    def test_a_plug_in_races(self):
        jar = ROOT / "target" / "app" / "examples" / "whittle-fair-policy.jar"
        race = Project([CHANNEL]).race(["fair", "round-robin"], plugins=[jar], runs=20, parameters={"fair.patience": 1})
        assert_allclose(race["fair"].activation_share, 1 / 3, atol=0.01)

    def test_a_saved_project_comes_back(self):
        with tempfile.TemporaryDirectory() as folder:
            file = pathlib.Path(folder, "a b.rmab")
            Project([CHANNEL], discount=0.5).save(file)
            self.assertIn('"formatVersion": 1', file.read_text(encoding="utf-8"))
            assert_array_equal(Project.load(file).arms[0]["transition"], STICKY)

    def test_refusals_carry_the_workbench_s_message(self):
        with self.assertRaisesRegex(InputError, r"^arm 1, transition, row 2, column 1: is empty"):
            Project([Arm.hidden([[1, 0], [np.nan, 1]], np.eye(2), PAID)]).indices()
        with self.assertRaisesRegex(InputError, r'^simulation: unknown key "run"\. Did you mean "runs"\?$'):
            Project([CHANNEL]).race(run=5)
        with self.assertRaisesRegex(InputError, "one priority for each"):
            Project([CHANNEL]).with_table("t", lambda beliefs, arm: beliefs)

    def test_a_missing_command_or_display_is_said(self):
        with mock.patch.dict(os.environ, WHITTLE=str(ROOT / "absent")), self.assertRaisesRegex(WhittleError, "Set WHITTLE"):
            Project([CHANNEL]).beliefs()
        with mock.patch.dict(os.environ, DISPLAY=""), self.assertRaisesRegex(WhittleError, "needs a display"):
            Project([CHANNEL]).open()

    def test_a_model_is_drawn_from_ranges_and_an_infinite_index_is_one(self):
        drawn = Project.model("channel", arms=3, p11=(0.6, 0.9), false_alarm=0)
        self.assertEqual(3, len({arm["transition"][1, 1] for arm in drawn.arms}))
        self.assertEqual([np.inf, 0], Project.model("trap").indices()[0].indices.tolist())
        self.assertEqual(["idle"], list(drawn.race("idle", activation="at-most", runs=1, bound=False)))

    def test_the_tutorial_prints_what_it_says(self):
        page = (ROOT / "docs" / "tutorials.md").read_text(encoding="utf-8")
        printed = io.StringIO()
        with contextlib.chdir(ROOT), contextlib.redirect_stdout(printed):
            exec(re.search(r"```python\n(.*?)```", page, re.S).group(1), {})
        self.assertIn(f"`{printed.getvalue().strip()}`", page)

    def test_the_version_is_the_workbench_s(self):
        report = Project([CHANNEL]).race(["myopic"], runs=1, bound=False).report
        self.assertEqual(importlib.metadata.version("whittle-workbench"), report["version"])
        self.assertEqual(whittle_workbench.__version__, report["version"])
