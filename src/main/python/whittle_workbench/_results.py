"""The command line's JSON, as arrays."""
import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arm import Array
from ._errors import InputError
from ._table import Tabular


def _array(values: Any) -> Array:
    """NumPy reads null as NaN, and the text of an infinity as that."""
    return np.array(values, dtype=np.float64)


def _by_belief(beliefs: Array) -> dict[str, Any]:
    """The columns that say which belief, or for an observed arm which state, a row is about."""
    if np.array_equal(beliefs, np.eye(beliefs.shape[1])):
        return {"state": np.arange(len(beliefs))}
    return {f"p{state + 1}": column for state, column in enumerate(beliefs.T)}


@dataclass(frozen=True, eq=False, repr=False)
class Indices(Tabular):
    """The indices of one entry. `report` has every key of `whittle index --json`."""

    name: str
    verdict: str
    """The finite arm's, unless a failure is proved for the true arm. The one to quote is `headline`."""
    indexable: bool
    converged: bool
    notes: list[str]
    beliefs: Array
    indices: Array
    errors: Array
    """The estimated distance of each index from the true arm's; NaN where it is unchecked."""
    myopic: Array
    at: Array
    """The index at each belief asked for; NaN where the belief does not fit this arm."""
    at_errors: Array
    certified: Array
    """A row [low, high] for each belief asked for, if they were certified."""
    report: Mapping[str, Any]
    headline: str = ""
    """Whether the arm is indexable, by the best evidence, in the words of the window and the exports."""
    reasons: str = ""

    @property
    def step_indices(self) -> Array:
        """A row for each action after the rest, parallel to `beliefs`. The first is `indices`."""
        return _array(self.report.get("stepIndices", [self.indices]))

    @property
    def step_errors(self) -> Array:
        """Parallel to `step_indices`. The first row is `errors`."""
        later = self.report.get("stepErrors") or np.full_like(self.step_indices, np.nan)
        return _array([self.errors, *later[1:]])

    @property
    def at_steps(self) -> Array:
        """A row for each belief asked for, with the index of each action after the rest."""
        steps = len(self.step_indices)
        rows = self.report.get("atSteps", self.at[:, None].tolist())
        return _array([row or [None] * steps for row in rows]).reshape(-1, steps)

    @staticmethod
    def of(arm: Mapping[str, Any]) -> "Indices":
        at = arm.get("at") or []
        return Indices(
            arm["name"], arm["verdict"], arm["indexable"], arm["converged"], arm["notes"], _array(arm["beliefs"]),
            _array(arm["indices"]), _array(arm.get("errors") or [None] * arm["size"]), _array(arm["myopic"]), _array(at),
            _array(arm.get("atErrors") or [None] * len(at)),
            _array([pair or [None, None] for pair in arm.get("certified") or []]).reshape(-1, 2), arm,
            arm.get("headline", arm["verdict"]), arm.get("reasons", ""))

    def table(self) -> Mapping[str, Any]:
        columns = {**_by_belief(self.beliefs), "index": self.indices, "error": self.errors}
        for action, (indices, errors) in enumerate(zip(self.step_indices[1:], self.step_errors[1:]), 2):
            columns.update({f"index_{action}": indices, f"error_{action}": errors})
        return {**columns, "myopic": self.myopic}

    def _heading(self) -> str:
        asked = f". At the beliefs asked for: {np.array2string(self.at, precision=6, threshold=6)}" if self.at.size else ""
        return f"{self.name}: {self.headline}{asked}"


@dataclass(frozen=True, eq=False, repr=False)
class Values(Tabular):
    """The optimal values and policy of one entry alone, which is paid the subsidy for each passive epoch."""

    name: str
    subsidy: float
    beliefs: Array
    values: Array
    active: NDArray[np.bool_]
    at: Array
    """The value at each belief asked for; NaN where the belief does not fit this arm."""
    at_active: NDArray[np.bool_]
    """False where the belief does not fit."""

    @staticmethod
    def of(arm: Mapping[str, Any], subsidy: float) -> "Values":
        return Values(arm["name"], subsidy, _array(arm["beliefs"]), _array(arm["values"]), np.array(arm["active"], dtype=bool),
                      _array(arm["at"]), np.array(arm["atActive"], dtype=bool))

    def table(self) -> Mapping[str, Any]:
        return {**_by_belief(self.beliefs), "value": self.values, "active": self.active}

    def _heading(self) -> str:
        return f"{self.name} at a subsidy of {self.subsidy:g}"


@dataclass(frozen=True)
class Estimate:
    """A mean, with its 95% interval from low to high."""

    mean: float
    standard_error: float
    low: float
    high: float

    @staticmethod
    def of(value: Mapping[str, Any]) -> "Estimate":
        return Estimate(*(float(value[key]) for key in ("mean", "standardError", "low", "high")))

    def __str__(self) -> str:
        """With half the interval's width, to two digits."""
        margin = (self.high - self.low) / 2
        if not 1e-12 * abs(self.mean) < margin < math.inf:
            return f"{self.mean:.6g}"
        places = max(0, 1 - math.floor(math.log10(margin)))
        return f"{self.mean:.{places}f} ± {margin:.{places}f}"


@dataclass(frozen=True, eq=False)
class Curve:
    """A value for each epoch."""

    mean: Array
    standard_error: Array

    @staticmethod
    def of(value: Mapping[str, Any]) -> "Curve":
        return Curve(_array(value["mean"]), _array(value["standardError"]))


@dataclass(frozen=True, eq=False, repr=False)
class PolicyResult:
    """What one policy earned. Its gains are over the race's baseline, paired run for run."""

    name: str
    runs: int
    average_reward: Estimate
    discounted_reward: Estimate
    average_gain: Estimate
    discounted_gain: Estimate
    impossible_feedback: int
    activation_share: Array
    per_epoch: Curve
    average: Curve
    discounted: Curve
    regret: Estimate | None = None
    """If `oracle` races: its undiscounted total over the horizon less this policy's, paired."""
    report: Mapping[str, Any] = field(default_factory=dict)

    @property
    def longest_rest(self) -> int:
        """The most epochs in a row that any arm rested, in any run."""
        return int(self.report["longestRest"])

    @property
    def run_averages(self) -> Array:
        """The average reward of each run. Equal places of two policies met the same random numbers."""
        return self._each_run("average")

    @property
    def run_discounted(self) -> Array:
        """The discounted reward of each run."""
        return self._each_run("discounted")

    def _each_run(self, measure: str) -> Array:
        if "eachRun" not in self.report:
            raise InputError("The rewards of each run are kept only by race(each_run=True).")
        return _array(self.report["eachRun"][measure])

    def __repr__(self) -> str:
        return (f"<PolicyResult {self.name}, {self.runs:,} runs: average reward {self.average_reward},"
                f" gain {self.average_gain}, discounted reward {self.discounted_reward}"
                + (f", regret {self.regret}>" if self.regret else ">"))

    @staticmethod
    def of(policy: Mapping[str, Any]) -> "PolicyResult":
        curves = policy["curves"]
        return PolicyResult(
            policy["name"], policy["runs"], Estimate.of(policy["averageReward"]), Estimate.of(policy["discountedReward"]),
            Estimate.of(policy["averageGain"]), Estimate.of(policy["discountedGain"]), policy["impossibleFeedback"],
            _array(policy["activationShare"]), Curve.of(curves["per-epoch"]), Curve.of(curves["average"]),
            Curve.of(curves["discounted"]), Estimate.of(policy["regret"]) if "regret" in policy else None, policy)


@dataclass(frozen=True, eq=False, repr=False)
class Race(Tabular):
    """`race["whittle"]` is one policy's result. `report` has every key of `whittle simulate --json`."""

    policies: Mapping[str, PolicyResult]
    baseline: str
    upper_bound: float | None
    """On the discounted reward without a horizon, or at a discount of 1 on the long-run average; None if it was not asked for."""
    notes: list[str]
    report: Mapping[str, Any]

    @staticmethod
    def of(report: Mapping[str, Any]) -> "Race":
        return Race({policy["name"]: PolicyResult.of(policy) for policy in report["policies"]}, report["baseline"],
                    report.get("upperBound"), report["notes"], report)

    def __getitem__(self, name: str) -> PolicyResult:
        return self.policies[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.policies)

    def _shown(self) -> Mapping[str, Any]:
        results = self.policies.values()
        keys = ["runs", "average_reward", "average_gain", "discounted_reward", "discounted_gain"]
        keys += ["regret"] * all(result.regret for result in results)
        return {"policy": list(self.policies), **{key: [getattr(result, key) for result in results] for key in keys}}

    def table(self) -> Mapping[str, Any]:
        """A row for each policy. Each mean is followed by its standard error, under its name with `_se`."""
        columns: dict[str, Any] = {}
        for key, cells in self._shown().items():
            if isinstance(cells[0], Estimate):
                columns.update({key: [cell.mean for cell in cells], f"{key}_se": [cell.standard_error for cell in cells]})
            else:
                columns[key] = cells
        return columns

    def _heading(self) -> str:
        return f"Gains are over {self.baseline}, and intervals are 95%"


@dataclass(frozen=True, eq=False, repr=False)
class Advice(Tabular):
    """The arms of a log, best first, for the epoch after its last. `report` has every key of `whittle advise --json`."""

    epoch: str
    activate: list[Any]
    """The arms to activate: their names, or their numbers if a DataFrame numbers them."""
    notes: list[str]
    report: Mapping[str, Any]

    @staticmethod
    def of(report: Mapping[str, Any], log: Any = None) -> "Advice":
        names = {arm["arm"] for arm in report["ranking"]}
        # So that df.arm.isin(advice.activate) matches.
        columns = [log[name] for name in getattr(log, "columns", ())]
        if any(getattr(column, "dtype", np.dtype(object)).kind in "iu" and set(map(str, column.unique())) == names
               for column in columns) and not any(set(column) == names for column in columns):
            report = {**report, "ranking": [{**arm, "arm": int(arm["arm"])} for arm in report["ranking"]]}
        return Advice(report["epoch"], [arm["arm"] for arm in report["ranking"] if arm["activate"]], report["notes"], report)

    def table(self) -> Mapping[str, Any]:
        ranking = self.report["ranking"]
        return {re.sub("([A-Z])", r"_\1", key).lower():
                _array([arm[key] for arm in ranking]) if key in ("index", "error", "chance") else [arm[key] for arm in ranking]
                for key in ranking[0]}

    def _shown(self) -> Mapping[str, Any]:
        columns = self.table()
        return {key: columns[key] for key in ("arm", "activate", "action_name", "chance", "index", "belief", "last_seen", "held")
                if key in columns}

    def _heading(self) -> str:
        return f"Activate {len(self.activate):,} of {len(self.report['ranking']):,} arms, for {self.epoch}"
