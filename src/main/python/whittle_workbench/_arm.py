"""Arms, as the entries of a project file."""
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InputError

Array = NDArray[np.float64]
Label = str | float
Labels = Sequence[Label] | NDArray[Any]


def camel(name: str) -> str:
    """The file's key for a Python name."""
    first, *others = name.split("_")
    return first + "".join(word.capitalize() for word in others)


def label(value: object) -> str:
    """A whole number is written without a point, as a log has it."""
    return str(int(value) if isinstance(value, (float, np.floating)) and float(value).is_integer() else value)


def cells(name: str, values: ArrayLike) -> Any:
    """Nested lists. What is not finite becomes an empty cell, which the workbench refuses by its place."""
    try:
        array = np.asarray(values, dtype=np.float64)
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} must be an array of numbers, with rows of equal length") from error
    listed = array.astype(object)
    listed[~np.isfinite(array)] = None
    return listed.tolist()


def _is_formula(cell: object) -> bool:
    return isinstance(cell, str) and not re.fullmatch(r"\s*[-+]?([\d.]+(e[-+]?\d+)?|nan|inf)\s*", cell, re.IGNORECASE)


def _cells_or_formulas(name: str, values: ArrayLike) -> Any:
    """The same, but a text that is no number stays, as a formula."""
    if isinstance(values, np.ndarray) and values.dtype.kind in "biuf":
        return cells(name, values)
    given = np.array(values, dtype=object)
    formulas = np.array([_is_formula(cell) for cell in given.flat], dtype=bool).reshape(given.shape)
    return np.where(formulas, given, np.array(cells(name, np.where(formulas, 0, given)), dtype=object)).tolist()


def _arrays(**arrays: ArrayLike | None) -> dict[str, Any]:
    return {camel(name): _cells_or_formulas(name, values) for name, values in arrays.items() if values is not None}


def _labels(name: Label, copies: int, **lists: Labels) -> dict[str, Any]:
    named = {key: [label(each) for each in names] for key, names in lists.items() if len(names)}
    return {"name": label(name), "copies": copies, **named}


def _for_each_observation(reward: Any, observation: Any) -> Any:
    """One reward for each state, as a matrix. Anything else stays, for the workbench to judge."""
    if np.ndim(reward) == 1 and np.ndim(observation) == 2:
        return [[paid] * len(observation[0]) for paid in reward]
    return reward


def _array_of(entry: Mapping[str, Any], name: str) -> Array:
    try:
        return np.array(entry[camel(name)], dtype=np.float64)
    except ValueError:
        raise InputError(f"{name} holds formulas, which have numbers only in a project."
                         " Take the arm from project.with_numbers().arms") from None


@dataclass(frozen=True, repr=False)
class Action:
    """One of an arm's actions. `action["transition"]` gives any of its arrays back, and `action["cost"]` its cost."""

    entry: Mapping[str, Any]

    @staticmethod
    def of(cost: float | str, transition: ArrayLike, reward: ArrayLike, observation: ArrayLike | None = None, *,
           name: Label = "", feedback: str | ArrayLike = "observation", observations: Labels = ()) -> "Action":
        """The reward has a number for each state, or is M by O. Without an observation, the action shows nothing."""
        return Action({
            "name": label(name), "cost": cost, **_arrays(transition=transition, reward=reward, observation=observation),
            "feedback": feedback if isinstance(feedback, str) else cells("feedback", feedback),
            "observations": [label(each) for each in observations]})

    def __repr__(self) -> str:
        return f"<Action{' ' + repr(self.entry['name']) if self.entry.get('name') else ''}: cost {self.entry.get('cost')}>"

    def __getitem__(self, name: str) -> Array:
        return _array_of(self.entry, name)


@dataclass(frozen=True, repr=False)
class Arm:
    """One entry of a project. `arm["transition"]` gives any of its arrays back.

    A cell may be a formula, such as "1 - miss", which reads the variables of the project.
    """

    entry: Mapping[str, Any]

    @staticmethod
    def hidden(transition: ArrayLike, observation: ArrayLike, reward: ArrayLike, *, name: Label = "", copies: int = 1,
               initial_belief: ArrayLike | None = None, passive_transition: ArrayLike | None = None,
               passive_reward: ArrayLike | None = None, feedback: str | ArrayLike = "observation",
               states: Labels = (), observations: Labels = ()) -> "Arm":
        """A hidden chain, from P (M by M), E and R (M by O). R may also be one reward for each state."""
        arrays = _arrays(transition=transition, observation=observation, reward=reward, initial_belief=initial_belief,
                         passive_transition=passive_transition, passive_reward=passive_reward)
        return Arm({
            **_labels(name, copies, states=states, observations=observations), **arrays,
            "reward": _for_each_observation(arrays.get("reward"), arrays.get("observation")),
            "feedback": feedback if isinstance(feedback, str) else cells("feedback", feedback)})

    @staticmethod
    def observed(*, transition: ArrayLike, passive_transition: ArrayLike, reward: ArrayLike, passive_reward: ArrayLike,
                 name: Label = "", copies: int = 1, initial_state: int = 0, states: Labels = ()) -> "Arm":
        """A fully observed chain. Its arrays are named, since other packages put the passive ones first."""
        return Arm({
            **_labels(name, copies, states=states), "kind": "observed", "initialState": initial_state,
            **_arrays(transition=transition, passive_transition=passive_transition, reward=reward,
                      passive_reward=passive_reward)})

    @staticmethod
    def of_actions(actions: Sequence[Action], *, observed: bool = False, name: Label = "", copies: int = 1, states: Labels = (),
                   initial_belief: ArrayLike | None = None, initial_state: int | None = None) -> "Arm":
        """An arm with a list of actions. The first is its rest, at a cost of 0, and the others follow by rising cost."""
        if initial_state is not None and not observed:
            raise InputError("A hidden arm starts from an initial_belief. For an initial_state, add observed=True.")
        return Arm({
            **_labels(name, copies, states=states), "kind": "observed" if observed else "hidden",
            "initialState": initial_state or 0, **_arrays(initial_belief=initial_belief),
            "actions": [dict(action.entry) for action in actions]})

    def with_truth(self, *, transition: ArrayLike | None = None, passive_transition: ArrayLike | None = None,
                   observation: ArrayLike | None = None, initial_belief: ArrayLike | None = None,
                   actions: Sequence[Mapping[str, ArrayLike]] = ()) -> "Arm":
        """This arm in a world that follows these arrays, while the policies believe its own.

        For an arm with a list of actions, give a dictionary for each, such as `[{}, {"transition": P}]`.
        """
        listed = {"actions": [_arrays(**action) for action in actions]} if actions else {}
        return Arm({**self.entry, "truth": {**_arrays(transition=transition, passive_transition=passive_transition,
                                                      observation=observation, initial_belief=initial_belief), **listed}})

    @property
    def name(self) -> str:
        return str(self.entry.get("name", ""))

    @property
    def is_observed(self) -> bool:
        return bool(self.entry.get("kind") == "observed")

    @property
    def actions(self) -> list[Action]:
        """Empty for an arm that has its own arrays, and only acts or rests."""
        return [Action(entry) for entry in self.entry.get("actions", [])]

    def __repr__(self) -> str:
        copies, actions = self.entry.get("copies", 1), self.actions
        states = len(np.atleast_1d((actions[0] if actions else self).entry.get("transition", [])))
        return (f"<Arm{' ' + repr(self.name) if self.name else ''}: {'observed' if self.is_observed else 'hidden'},"
                f" {states} states{f', {len(actions)} actions' if actions else ''}{f', {copies} copies' if copies != 1 else ''}>")

    def __getitem__(self, name: str) -> Array:
        if self.actions and camel(name) not in self.entry:
            raise KeyError(f"{name}: this arm lists its actions, so ask one of them, as in arm.actions[1]['transition']")
        return _array_of(self.entry, name)
