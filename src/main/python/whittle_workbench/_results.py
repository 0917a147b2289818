"""The command line's JSON, as arrays."""
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ._arm import Array


def _array(values: Any) -> Array:
    """NumPy reads null as NaN, and the text of an infinity as that."""
    return np.array(values, dtype=np.float64)


@dataclass(frozen=True, eq=False)
class Indices:
    """The indices of one entry. `report` has every key of `whittle index --json`."""

    name: str
    verdict: str = field(repr=False)
    """The finite arm's, unless a failure is proved for the true arm. The one to quote is `headline`."""
    indexable: bool = field(repr=False)
    converged: bool
    notes: list[str]
    beliefs: Array = field(repr=False)
    indices: Array = field(repr=False)
    errors: Array = field(repr=False)
    """The estimated distance of each index from the true arm's; NaN where it is unchecked."""
    myopic: Array = field(repr=False)
    at: Array
    """The index at each belief asked for; NaN where the belief does not fit this arm."""
    at_errors: Array
    certified: Array
    """A row [low, high] for each belief asked for, if they were certified."""
    report: Mapping[str, Any] = field(repr=False)
    headline: str = ""
    """Whether the arm is indexable, by the best evidence, in the words of the window and the exports."""
    reasons: str = field(default="", repr=False)

    @staticmethod
    def of(arm: Mapping[str, Any]) -> "Indices":
        at = arm.get("at") or []
        return Indices(
            arm["name"], arm["verdict"], arm["indexable"], arm["converged"], arm["notes"], _array(arm["beliefs"]),
            _array(arm["indices"]), _array(arm.get("errors") or [None] * arm["size"]), _array(arm["myopic"]), _array(at),
            _array(arm.get("atErrors") or [None] * len(at)),
            _array([pair or [None, None] for pair in arm.get("certified") or []]).reshape(-1, 2), arm,
            arm.get("headline", arm["verdict"]), arm.get("reasons", ""))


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


@dataclass(frozen=True, eq=False)
class Curve:
    """A value for each epoch."""

    mean: Array
    standard_error: Array

    @staticmethod
    def of(value: Mapping[str, Any]) -> "Curve":
        return Curve(_array(value["mean"]), _array(value["standardError"]))


@dataclass(frozen=True, eq=False)
class PolicyResult:
    """What one policy earned. Its gains are over the race's baseline, paired run for run."""

    name: str
    runs: int
    average_reward: Estimate
    discounted_reward: Estimate
    average_gain: Estimate
    discounted_gain: Estimate
    impossible_feedback: int
    activation_share: Array = field(repr=False)
    per_epoch: Curve = field(repr=False)
    average: Curve = field(repr=False)
    discounted: Curve = field(repr=False)

    @staticmethod
    def of(policy: Mapping[str, Any]) -> "PolicyResult":
        curves = policy["curves"]
        return PolicyResult(
            policy["name"], policy["runs"], Estimate.of(policy["averageReward"]), Estimate.of(policy["discountedReward"]),
            Estimate.of(policy["averageGain"]), Estimate.of(policy["discountedGain"]), policy["impossibleFeedback"],
            _array(policy["activationShare"]), Curve.of(curves["per-epoch"]), Curve.of(curves["average"]),
            Curve.of(curves["discounted"]))


@dataclass(frozen=True, eq=False)
class Race:
    """`race["whittle"]` is one policy's result. `report` has every key of `whittle simulate --json`."""

    policies: Mapping[str, PolicyResult]
    baseline: str
    upper_bound: float | None
    """On the discounted reward without a horizon, or at a discount of 1 on the long-run average; None if it was not asked for."""
    notes: list[str]
    report: Mapping[str, Any] = field(repr=False)

    @staticmethod
    def of(report: Mapping[str, Any]) -> "Race":
        return Race({policy["name"]: PolicyResult.of(policy) for policy in report["policies"]}, report["baseline"],
                    report.get("upperBound"), report["notes"], report)

    def __getitem__(self, name: str) -> PolicyResult:
        return self.policies[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.policies)
