"""Fitting and advice, against counts made by pandas."""
import contextlib
import pathlib
import tempfile
import unittest
import warnings

import numpy as np
import pandas as pd
from numpy.testing import assert_allclose

from whittle_workbench import InputError, fit

RANDOM = np.random.default_rng(1)
LOG = pd.DataFrame({"arm": np.repeat(list("abcde"), 40), "epoch": np.tile(np.arange(40), 5),
                    "observation": RANDOM.integers(2, size=200), "action": RANDOM.integers(2, size=200)})
PLAIN = {"prior": 0, "bootstrap": 0, "rewards": {0: 0, 1: 2.5}}


class LogTest(unittest.TestCase):
    def setUp(self):
        self.enterContext(warnings.catch_warnings())
        warnings.simplefilter("ignore", UserWarning)

    def test_a_frame_and_its_file_fit_the_counted_shares(self):
        moves = LOG.assign(to=LOG.groupby("arm").observation.shift(-1)).query("action == 1")
        shares = pd.crosstab(moves.observation, moves.to, normalize="index")
        with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
            LOG.to_csv("log.csv", index=False)
            fits = [fit(log, **PLAIN, estimates="out.csv") for log in (LOG, LOG.set_index(["arm", "epoch"]), "log.csv")]
            self.assertTrue(pathlib.Path("out.csv").exists())
        for fitted in fits:
            assert_allclose(fitted.project.arms[0]["transition"], shares)
            assert_allclose(fitted.project.arms[0]["reward"], [0, 2.5])
            assert_allclose(fitted.to_pandas().query("matrix == 'transition'").estimate, shares.to_numpy().ravel())
        self.assertIn("log-likelihood", repr(fits[0]))

    def test_keywords_are_the_command_s_flags(self):
        gaps = LOG.assign(observation=LOG.observation.where(LOG.epoch % 7 != 3))
        coded = gaps.fillna({"observation": -9}).rename(columns={"observation": "seen"})
        actions = LOG.query("action == 1")[["arm", "epoch"]]
        other = fit(coded.drop(columns="action"), observation="seen", missing=[-9, 99], actions=actions, wide=False, **PLAIN)
        self.assertAlmostEqual(fit(gaps, **PLAIN).log_likelihood, other.log_likelihood)
        self.assertNotAlmostEqual(fit(gaps, own_passive=False, **PLAIN).log_likelihood, other.log_likelihood)
        self.assertRaisesRegex(InputError, "--stats", fit, LOG, stats=2)
        self.assertRaisesRegex(InputError, "path or a pandas", fit, [1, 2])

    def test_numbered_arms_come_back_as_numbers(self):
        log = LOG.assign(arm=LOG.arm.map(ord))
        advice = fit(log, **PLAIN).project.advise(log, active_arms=2, bootstrap=0)
        self.assertEqual(log.arm.isin(advice.activate).sum(), 80)

    def test_advice_activates_the_highest_indices(self):
        advice = fit(LOG, **PLAIN).project.advise(LOG, active_arms=2, exclude=["a"], bootstrap=0)
        ranking = advice.to_pandas().query("arm != 'a'")
        self.assertEqual(advice.activate, ranking.nlargest(2, "index").arm.tolist())
        self.assertIn("Activate 2 of 5 arms", advice._repr_html_())
