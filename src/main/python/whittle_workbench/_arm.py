"""Arms, as the entries of a project file."""
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._command import InputError

Array = NDArray[np.float64]


def camel(name: str) -> str:
    """The file's key for a Python name."""
    first, *others = name.split("_")
    return first + "".join(word.capitalize() for word in others)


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


def _labels(name: str, copies: int, **lists: Sequence[str]) -> dict[str, Any]:
    return {"name": name, "copies": copies, **{key: list(names) for key, names in lists.items() if len(names)}}


@dataclass(frozen=True)
class Arm:
    """One entry of a project. `arm["transition"]` gives any of its arrays back.

    A cell may be a formula, such as "1 - miss", which reads the variables of the project.
    """

    entry: Mapping[str, Any]

    @staticmethod
    def hidden(transition: ArrayLike, observation: ArrayLike, reward: ArrayLike, *, name: str = "", copies: int = 1,
               initial_belief: ArrayLike | None = None, passive_transition: ArrayLike | None = None,
               passive_reward: ArrayLike | None = None, feedback: str | ArrayLike = "observation",
               states: Sequence[str] = (), observations: Sequence[str] = ()) -> "Arm":
        """A hidden chain, from P (M by M), E and R (M by O)."""
        return Arm({
            **_labels(name, copies, states=states, observations=observations),
            **_arrays(transition=transition, observation=observation, reward=reward, initial_belief=initial_belief,
                      passive_transition=passive_transition, passive_reward=passive_reward),
            "feedback": feedback if isinstance(feedback, str) else cells("feedback", feedback)})

    @staticmethod
    def observed(*, transition: ArrayLike, passive_transition: ArrayLike, reward: ArrayLike, passive_reward: ArrayLike,
                 name: str = "", copies: int = 1, initial_state: int = 0, states: Sequence[str] = ()) -> "Arm":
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

    def __getitem__(self, name: str) -> Array:
        try:
            return np.array(self.entry[camel(name)], dtype=np.float64)
        except ValueError:
            raise InputError(f"{name} holds formulas, which have numbers only in a project."
                             " Take the arm from project.with_numbers().arms") from None
