"""Arms with several actions, a budget and rules."""
import unittest
import warnings

import numpy as np
from gymnasium.utils.env_checker import check_env
from numpy.testing import assert_allclose, assert_array_equal

from test_environment import average, episode
from whittle_workbench import Action, Arm, InputError, Project

SENSOR = [[0.8, 0.2], [0.3, 0.7]]
PATIENT = Arm.of_actions([
    Action.of(0, [[0.9, 0.1], [0.2, 0.8]], [0, 1], SENSOR, observations=["no", "yes"]),
    Action.of(1, [[0.7, 0.3], [0.1, 0.9]], [0, 1], name="Text"),
    Action.of(2.5, [[0.3, 0.7], [0.1, 0.9]], [0, 1], np.eye(2), name="Visit", observations=["ill", "well"])], copies=4)
OUTREACH = Project(PATIENT, budget=3.5, runs=6, horizon=12)


class FirstTwo:
    def reset(self):
        pass

    def choose(self, beliefs, info):
        return [2, 1, 0, 0]


class ActionsTest(unittest.TestCase):
    def test_a_skipped_action_shares_its_index(self):
        gears = Arm.of_actions([Action.of(cost, [[1]], [cost ** 2]) for cost in range(3)], observed=True, copies=2)
        indices = Project(gears, budget=2).indices(at=[1])[0]
        assert_allclose(indices.step_indices, [[2], [2]])
        assert_allclose(indices.at_steps, [[2, 2]])
        assert_allclose(indices.table()["error_2"], [0], atol=1e-9)
        self.assertEqual(gears.actions[2]["cost"], 2)

    def test_the_environment_passes_gymnasium_s_check(self):
        for project in OUTREACH, OUTREACH.with_settings(least_rest=1, most_rest=2):
            for observe in "beliefs", "shown":
                with warnings.catch_warnings():
                    warnings.simplefilter("error")
                    check_env(project.env(observe))

    def test_what_is_shown_has_the_label_of_its_action(self):
        env = OUTREACH.env()
        env.reset()
        with self.assertRaisesRegex(InputError, "The budget is 3.5"):
            env.step([2, 2, 0, 0])
        shown = env.step([2, 1, 0, 0])[-1]["shown"]
        self.assertEqual(env.labels[0], ["Rest: no", "Rest: yes", "Visit: ill", "Visit: well"])
        self.assertTrue(shown[0] >= 2 and shown[1] == -1 and 0 <= shown[2] < 2)

    def test_a_policy_in_python_earns_what_its_formula_does(self):
        project = OUTREACH.with_formula("same", "arm + action == 3")
        race = project.race(["same", FirstTwo()], each_run=True, bound=False)
        assert_array_equal(race["FirstTwo"].run_averages, race["same"].run_averages)

    def test_rules_mend_a_choice_alike_in_the_environment_and_the_race(self):
        project = OUTREACH.with_settings(most_rest=2)
        raced = project.race([FirstTwo()], each_run=True, bound=False)["FirstTwo"]
        self.assertEqual(raced.longest_rest, 2)
        env = project.env(reward="expected")
        assert_array_equal([average(episode(env, FirstTwo().choose)) for _ in range(6)], raced.run_averages)
