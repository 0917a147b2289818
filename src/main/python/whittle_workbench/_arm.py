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

    def with_truth(self, *, transition: ArrayLike | None = None, passive_transition: ArrayLike | None = None,
                   observation: ArrayLike | None = None, initial_belief: ArrayLike | None = None) -> "Arm":
        """This arm in a world that follows these arrays, while the policies believe its own."""
        return Arm({**self.entry, "truth": _arrays(transition=transition, passive_transition=passive_transition,
                                                   observation=observation, initial_belief=initial_belief)})

    @property
    def name(self) -> str:
        return str(self.entry.get("name", ""))

    @property
    def is_observed(self) -> bool:
        return bool(self.entry.get("kind") == "observed")

    def __repr__(self) -> str:
        copies = self.entry.get("copies", 1)
        return (f"<Arm{' ' + repr(self.name) if self.name else ''}: {'observed' if self.is_observed else 'hidden'},"
                f" {len(np.atleast_1d(self.entry.get('transition', [])))} states{f', {copies} copies' if copies != 1 else ''}>")

    def __getitem__(self, name: str) -> Array:
        try:
            return np.array(self.entry[camel(name)], dtype=np.float64)
        except ValueError:
            raise InputError(f"{name} holds formulas, which have numbers only in a project."
                             " Take the arm from project.with_numbers().arms") from None
