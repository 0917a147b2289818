"""Projects, and the commands that take them."""
import copy
import json
import os
import subprocess
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _command
from ._arm import Arm, Array, camel, cells
from ._results import Indices, Race

File = str | os.PathLike[str]

_TOP_KEYS = {"name", "description", "discount", "activeArms", "activation"}
_INDEX_KEYS = {"method", "projection", "depth", "epsilon", "maxBeliefs", "accuracy"}
_SECONDS_TO_FAIL = 3


def _plain(value: object) -> Any:
    if isinstance(value, (np.generic, np.ndarray)):
        return value.tolist()
    raise TypeError(f"{value!r} cannot be part of a project")


def _plugins(jars: Iterable[File]) -> list[str]:
    return [f"--plugin={os.fspath(jar)}" for jar in ([jars] if isinstance(jars, (str, os.PathLike)) else jars)]


class Project:
    """Arms and settings. It never changes: each `with_` method returns another. It is checked when it is used.

    Settings are the keys of a project file in snake case, such as `max_beliefs=500` or `runs=10_000`.
    `variables={"miss": 0.1}` gives the numbers that formulas read.
    """

    def __init__(self, arms: Arm | Iterable[Arm], discount: float = 0.9, active_arms: int = 1, **settings: Any) -> None:
        arms = [arms] if isinstance(arms, Arm) else arms
        self._file: dict[str, Any] = {"formatVersion": 3, "arms": [dict(arm.entry) for arm in arms]}
        self._set(discount=discount, active_arms=active_arms, **settings)

    def _set(self, **settings: Any) -> None:
        for name, value in settings.items():
            key = camel(name)
            if key == "variables":
                known = {variable["name"]: variable for variable in self._file.get(key, [])}
                known.update({each: {**known.get(each, {"name": each}), "value": number} for each, number in value.items()})
                self._file[key] = list(known.values())
            elif key in _TOP_KEYS:
                self._file[key] = value
            else:
                self._file.setdefault("index" if key in _INDEX_KEYS else "simulation", {})[key] = value

    @staticmethod
    def load(file: File) -> "Project":
        return Project._read(file)

    @staticmethod
    def _read(file: File, *flags: str) -> "Project":
        with tempfile.TemporaryDirectory() as folder:
            tidy = Path(folder, "project.rmab")
            _command.run("policies", os.path.abspath(file), f"--output={tidy}", *flags)
            project = Project([])
            project._file = {**json.loads(tidy.read_text(encoding="utf-8")), "formatVersion": 3}
        return project

    @staticmethod
    def model(name: str, arms: int | None = None, seed: int = 1, **parameters: float | tuple[float, float]) -> "Project":
        """From a family of the gallery. A pair is a range, from which each arm draws its own value."""
        values = [f"{camel(key)}={'..'.join(map(repr, np.ravel(value).tolist()))}" for key, value in parameters.items()]
        project = Project([])
        made = _command.run("model", name, *values, f"--seed={seed}", *([] if arms is None else [f"--arms={arms}"]))
        project._file = {**made, "formatVersion": 3}
        return project

    def save(self, file: File) -> None:
        self._run("policies", f"--output={os.path.abspath(file)}")

    @property
    def arms(self) -> list[Arm]:
        return [Arm(entry) for entry in copy.deepcopy(self._file["arms"])]

    def with_settings(self, **settings: Any) -> "Project":
        changed = copy.deepcopy(self)
        changed._set(**settings)
        return changed

    @property
    def variables(self) -> dict[str, float]:
        return {variable["name"]: variable["value"] for variable in self._file.get("variables", [])}

    def with_variables(self, **values: float) -> "Project":
        """With other values for some of its variables. `with_settings(variables=...)` can also add new ones."""
        for name in values.keys() - self.variables.keys():
            raise _command.InputError(f"no variable is called {name}. The project has: {', '.join(self.variables) or 'none'}")
        return self.with_settings(variables=values)

    def with_numbers(self) -> "Project":
        """With each variable replaced by its present value, and each cell's formula by its number."""
        with self._written() as file:
            return Project._read(file, "--numbers")

    def with_arms(self, arms: Iterable[Arm]) -> "Project":
        """The same settings and formulas. Tables belong to their arms, so make them again."""
        changed = copy.deepcopy(self)
        changed._file["arms"] = [dict(arm.entry) for arm in arms]
        for policy in changed._file.get("customPolicies", []):
            if "tables" in policy:
                policy["tables"] = []
        return changed

    def with_formula(self, name: str, formula: str) -> "Project":
        """Adds a policy that ranks arms by a formula, such as "myopic + 0.3 * entropy", to those that race."""
        return self._with_policy({"name": name, "formula": formula})

    def with_table(self, name: str, priority: Callable[[Array, Arm], ArrayLike]) -> "Project":
        """Adds a policy that ranks arms by a function, to those that race.

        The function is called once for each entry, with a row for each listed belief, and returns a priority for each row.
        An observed arm's beliefs are the identity matrix. Between listed beliefs, a race interpolates.
        """
        tables = []
        arms = (self.with_numbers() if self.variables else self).arms
        # Only that projection lists the rows of P, which enclose every belief that a race can meet.
        for number, (beliefs, arm) in enumerate(zip(self.with_settings(projection="interpolate").beliefs(), arms)):
            listed = {} if arm.is_observed else {"beliefs": beliefs.tolist()}
            priorities = cells("the priorities", priority(beliefs, arm))
            if np.shape(priorities) != (len(beliefs),):
                raise _command.InputError(f"{name}: the function must return one priority for each of the {len(beliefs)}"
                                          f" beliefs of arm {number + 1}, not an array of shape {np.shape(priorities)}")
            if None in priorities:
                raise _command.InputError(f"{name}: the function returned no finite priority for belief"
                                          f" {beliefs[priorities.index(None)]} of arm {number + 1}")
            tables.append({**listed, "priorities": priorities})
        return self._with_policy({"name": name, "tables": tables})

    def _with_policy(self, policy: dict[str, Any]) -> "Project":
        raced = self._file.get("simulation", {}).get("policies", ["whittle", "myopic"])
        changed = self.with_settings(policies=list(dict.fromkeys([*raced, policy["name"]])))
        own = {other["name"]: other for other in changed._file.get("customPolicies", [])}
        changed._file["customPolicies"] = list({**own, policy["name"]: policy}.values())
        return changed

    def beliefs(self) -> list[Array]:
        """For each entry, a row for each listed belief."""
        return [np.array(arm["beliefs"], dtype=np.float64) for arm in self._run("space")["arms"]]

    def indices(self, at: ArrayLike = (), certify: bool = False) -> list[Indices]:
        """For each entry, the indices at its listed beliefs, and at the belief or beliefs given."""
        rows = np.atleast_2d(np.asarray(at, dtype=np.float64))
        flags = [f"--at={','.join(map(repr, row))}" for row in rows.tolist() if row]
        return [Indices.of(arm) for arm in self._run("index", *flags, *["--certify"] * certify)["arms"]]

    def race(self, policies: Sequence[str] | None = None, *, baseline: str | None = None, bound: bool = True,
             plugins: Iterable[File] = (), **settings: Any) -> Race:
        """Races the policies on common random numbers. Further settings hold for this race alone.

        A policy has its own number of runs with `parameters={"rollout.runs": 100}`.
        """
        if policies is not None:
            settings["policies"] = [policies] if isinstance(policies, str) else list(policies)
        flags = [*([] if baseline is None else [f"--baseline={baseline}"]), *([] if bound else ["--no-bound"])]
        return Race.of(self.with_settings(**settings)._run("simulate", "--curves", *flags, *_plugins(plugins)))

    def open(self, file: File | None = None, plugins: Iterable[File] = ()) -> "subprocess.Popen[bytes]":
        """Saves the project, by default in a temporary folder, and opens it in a window that outlives this process."""
        folder = Path(tempfile.mkdtemp(prefix="whittle-"))
        target = os.path.abspath(folder / "project.rmab" if file is None else file)
        self.save(target)
        window = _command.start(target, *_plugins(plugins), log=folder / "window.log")
        try:
            status = window.wait(_SECONDS_TO_FAIL)
        except subprocess.TimeoutExpired:
            return window
        if status:
            raise _command.failure(status, (folder / "window.log").read_text(encoding="utf-8", errors="replace"))
        return window

    @contextmanager
    def _written(self) -> Iterator[str]:
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "project.rmab")
            file.write_text(json.dumps(self._file, default=_plain), encoding="utf-8")
            try:
                yield str(file)
            except _command.InputError as refusal:
                # The place in a file that the caller never saw says nothing.
                raise _command.InputError(str(refusal).replace(f" ({file}, line 1)", "")) from None

    def _run(self, command: str, *flags: str) -> Any:
        with self._written() as file:
            return _command.run(command, file, *flags)
