"""The environment and policies in Python, against the race that they must repeat digit for digit."""
import copy
import pickle
import unittest
import warnings

import gymnasium
import numpy as np
from gymnasium.utils.env_checker import check_env
from numpy.testing import assert_allclose, assert_array_equal

import whittle_workbench
from test_workbench import MACHINE, STICKY
from whittle_workbench import Arm, InputError, Project

NOISY = Arm.hidden(STICKY, [[0.9, 0.1], [0.2, 0.8]], [0, 1], copies=9)
WIDE = Arm.hidden([[0.6, 0.3, 0.1], [0.2, 0.6, 0.2], [0.1, 0.2, 0.7]], [[1, 0], [0.5, 0.5], [0, 1]], [0, 0.5, 1], copies=2)
CHANNELS = Project([NOISY], active_arms=3, runs=12, horizon=25, seed=7)
MIXED = Project([WIDE, MACHINE, NOISY.with_truth(transition=[[0.5, 0.5], [0.1, 0.9]])], active_arms=2, runs=12, horizon=25)


def episode(env, choose, **reset):
    """The rewards of one run."""
    (seen, info), rewards, over = env.reset(**reset), [], False
    while not over:
        seen, reward, _, over, info = env.step(choose(seen, info))
        rewards.append(reward)
    return rewards


def average(rewards):
    """Added in order, as the workbench does."""
    return np.cumsum(rewards, axis=0)[-1] / len(rewards)


class Turns:
    """Round robin, from its own memory."""

    def __init__(self, arms, active):
        self.arms, self.active = arms, active

    def reset(self):
        self.next = 0

    def choose(self, beliefs, info):
        action = np.zeros(self.arms, dtype=bool)
        action[(self.next + np.arange(self.active)) % self.arms] = True
        self.next += self.active
        return action


class EnvironmentTest(unittest.TestCase):
    def test_it_passes_gymnasium_s_check_without_a_warning(self):
        for project in CHANNELS, MIXED, MIXED.with_settings(activation="at-most"):
            for observe in "beliefs", "shown":
                with warnings.catch_warnings():
                    warnings.simplefilter("error")
                    check_env(project.env(observe))

    def test_myopic_in_python_earns_the_same_digits(self):
        built_in = CHANNELS.race("myopic", each_run=True, bound=False)["myopic"]
        env = CHANNELS.env(reward="expected")
        runs = [episode(env, lambda beliefs, info: CHANNELS.top(beliefs[:, 1])) for _ in range(12)]
        assert_array_equal([average(rewards) for rewards in runs], built_in.run_averages)
        assert_allclose(runs @ 0.9 ** np.arange(25), built_in.run_discounted, rtol=1e-13)
        self.assertEqual(runs[5], episode(env, lambda beliefs, info: CHANNELS.top(beliefs[:, 1]), seed=7, options={"run": 5}))

    def test_whittle_in_python_earns_the_same_digits_side_by_side(self):
        project = Project.model("maintenance", arms=8, wear=(0.05, 0.4), cost=(0.2, 2)).with_settings(
            active_arms=3, activation="at-most", runs=12, horizon=40)
        indices = np.array([arm.indices for arm in project.indices()])
        envs, averages = project.vector_env(6, "shown", "expected"), []
        states, _ = envs.reset()
        for _ in range(2):
            rewards = []
            for epoch in range(40):
                states, reward, _, over, _ = envs.step(project.top(indices[np.arange(8), states]))
                self.assertEqual(over.tolist(), [epoch == 39] * 6)
                rewards.append(reward)
            averages.extend(average(rewards))
            states, *_ = envs.step(envs.action_space.sample())
        assert_array_equal(averages, project.race("whittle", each_run=True, bound=False)["whittle"].run_averages)

    def test_beliefs_follow_from_what_was_shown_by_bayes_rule(self):
        env, blind = CHANNELS.env(), CHANNELS.env("shown")
        (beliefs, _), _ = env.reset(), blind.reset()
        for _ in range(25):
            action = env.action_space.sample()
            (shown, *_), (after, reward, _, _, info) = blind.step(action), env.step(action)
            assert_array_equal(shown >= 0, action)
            posterior = beliefs * np.where(action[:, None], NOISY["observation"].T[shown], 1)
            assert_allclose(after, posterior / posterior.sum(1, keepdims=True) @ STICKY, rtol=1e-12)
            self.assertEqual(reward, info["rewards"].sum())
            self.assertTrue(set(info["rewards"][action == 1]) <= {0, 1} and not info["rewards"][action == 0].any())
            beliefs = after

    def test_an_arm_shows_no_more_than_its_feedback(self):
        env = Project(Arm.hidden(STICKY, np.eye(2), [1, 1], feedback="reward")).env("shown")
        env.reset()
        self.assertEqual(({env.step([1])[0][0] for _ in range(100)}, env.labels), ({0}, [["reward 1"]]))

    def test_a_resting_hidden_arm_does_not_tell_its_state_by_its_reward(self):
        env = Project(Arm.hidden(STICKY, np.eye(2), [2, 2], passive_reward=[0, 1], copies=2)).env()
        env.reset()
        info = env.step([1, 0])[4]
        assert_array_equal([info["rewards"], info["withheld"]], [[2, 0], [False, True]])

    def test_a_refused_action_moves_nothing(self):
        envs, twin = MIXED.vector_env(3), MIXED.vector_env(3)
        self.assertRaisesRegex(InputError, "reset", envs.step, envs.action_space.sample())
        envs.reset(), twin.reset()
        for message, last in ("too few", [0] * 12), ("too many", [1] * 12), ("action 2", [2] * 12), ("0.5", [0.5] * 12):
            action = envs.action_space.sample()
            self.assertTrue(action in envs.action_space and np.array([*action[:2], last]) not in envs.action_space)
            self.assertRaisesRegex(InputError, message, envs.step, [*action[:2], last])
            assert_array_equal(envs.step(action)[0], twin.step(action)[0])

    def test_a_copy_or_a_new_process_goes_on_from_the_same_epoch(self):
        env = MIXED.env()
        env.reset(seed=3)
        for _ in range(10):
            env.step(env.action_space.sample())
        copies, action = [copy.deepcopy(env), pickle.loads(pickle.dumps(env))], env.action_space.sample()
        beliefs, reward, *_ = copies[0].step(action)
        whittle_workbench.close()
        for other in env, copies[1]:
            self.assertEqual([beliefs.tolist(), reward], [np.asarray(part).tolist() for part in other.step(action)[:2]])

    def test_gymnasium_s_own_vector_forms_take_it(self):
        for form in gymnasium.vector.SyncVectorEnv, gymnasium.vector.AsyncVectorEnv:
            envs, alone = form([MIXED.env] * 2), MIXED.env()
            envs.reset(seed=4), alone.reset(seed=5)
            actions = envs.action_space.sample()
            assert_array_equal(envs.step(actions)[0][1], alone.step(actions[1])[0])
            envs.close()


class PlayerTest(unittest.TestCase):
    def test_an_object_with_memory_earns_the_digits_and_gains_of_round_robin(self):
        race = MIXED.race(["myopic", "round-robin", Turns(12, 2)], bound=False, each_run=True, seed=5)
        own, built_in = race["Turns"], race["round-robin"]
        assert_array_equal(own.run_averages, built_in.run_averages)
        self.assertEqual((own.average_gain, own.discounted_reward), (built_in.average_gain, built_in.discounted_reward))
        gains = own.run_averages - race["myopic"].run_averages
        assert_allclose([own.average_gain.mean, own.average_gain.standard_error], [gains.mean(), gains.std(ddof=1) / 12 ** 0.5])

    def test_a_player_that_reads_telling_rewards_is_scored_by_what_it_was_paid(self):
        class Stays:
            """The sensor is blind, so only the reward shows a good arm. The beliefs expect 0.5 of any policy."""
            paid = []

            def reset(self):
                self.arm = 0

            def choose(self, beliefs, info):
                assert "rewards" not in info
                return np.arange(2) == self.arm

            def learn(self, beliefs, info):
                self.paid.append(info["rewards"].sum())
                self.arm = self.arm if self.paid[-1] else 1 - self.arm

        race = Project(Arm.hidden(STICKY, [[1], [1]], [0, 1], copies=2), runs=40, horizon=100).race(Stays(), each_run=True)
        paid = np.reshape(Stays.paid, (40, 100))
        paid[:, 0] = 0.5  # Nothing was read before the first epoch.
        assert_allclose(race["Stays"].run_averages, paid.mean(1))
        self.assertGreater(race["Stays"].average_reward.low, 0.55)
        self.assertIn("scored by the rewards paid", " ".join(race.notes))

    def test_regret_is_paired_with_the_oracle_for_learners_and_objects(self):
        project = Project([MACHINE] * 3, runs=12, horizon=30, learning={"share": "entry"})
        race = project.race(["oracle", "thompson", Turns(3, 1)], each_run=True, bound=False, learning={"trust": 10})
        for name in "thompson", "Turns":
            self.assertAlmostEqual(race[name].regret.mean, 30 * (race["oracle"].run_averages - race[name].run_averages).mean())
        self.assertRegex(repr(race), "(?s)regret.*10 observations.*pooled")

    def test_a_player_may_call_the_workbench_and_be_drawn(self):
        class Asking(Turns):
            name = "Asks, a lot"

            def reset(self):
                self.next = len(Project(MACHINE).indices()[0].indices) - 2

        race = CHANNELS.race(["round-robin", Asking(9, 3)], bound=False, baseline="round-robin")
        self.assertEqual(race["Asks, a lot"].average_gain.high, 0)
        self.assertTrue(CHANNELS.figure("gain", policies=["myopic", Asking(9, 3)], runs=4, horizon=5).png)

    def test_slips_are_named(self):
        self.assertRaisesRegex(InputError, "Turns chose too few arms in epoch 1", CHANNELS.race, [Turns(9, 2)])
        self.assertRaisesRegex(InputError, r"shape \(9,\)", CHANNELS.race, [Turns(8, 3)])
        self.assertRaisesRegex(InputError, "Two policies", CHANNELS.race, [Turns(9, 3), Turns(9, 3)])
        self.assertRaisesRegex(InputError, "name Turns is taken", CHANNELS.with_formula("Turns", "1").race, [Turns(9, 3)])
        self.assertRaisesRegex(InputError, "learning={'trust': 5}", CHANNELS.race, trust=5)
        self.assertRaisesRegex(InputError, "^learning.trust: .* not nan", CHANNELS.race, learning={"trust": np.nan})
        self.assertRaisesRegex(InputError, "^baseline: .* policies=$", CHANNELS.race, "myopic", baseline="random")
        self.assertRaisesRegex(InputError, "one whole number", CHANNELS.vector_env(2).reset, seed=[1, 2])
        self.assertRaisesRegex(InputError, "called whitle", CHANNELS.race, ["whitle", Turns(9, 3)])
        self.assertRaisesRegex(InputError, "reset and choose", CHANNELS.race, [Turns])
