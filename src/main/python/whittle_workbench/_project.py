"""Projects, and the commands that take them."""
import copy
import importlib.util
import json
import os
import subprocess
import tempfile
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arm import Arm, Array, camel, cells
from ._command import DataFrame, File, Scratch, flags, log_flags, scratch
from ._errors import InputError, failure
from ._figure import Figure
from ._launcher import start
from ._results import Advice, Indices, Race, Values
from ._runs import Player, Runs

if TYPE_CHECKING:
    from ._env import BanditEnv, BanditVectorEnv

Policies = str | Player | Sequence[str | Player] | None

_TOP_KEYS = {"name", "description", "discount", "activeArms", "activation"}
_INDEX_KEYS = {"method", "projection", "depth", "epsilon", "maxBeliefs", "accuracy"}
_LEARNING_KEYS = {"share", "trust", "unknown"}
# What decides how a run goes. A figure takes these as settings, so that a policy in Python plays the same runs.
_RUN_KEYS = {"active_arms", "activation", "budget", "horizon", "learning", "least_rest", "most_rest", "parameters", "runs",
             "seed", "variables"}
_SECONDS_TO_FAIL = 3
_SHOWN_ARMS = 8


def _plain(value: object) -> Any:
    if isinstance(value, (np.generic, np.ndarray)):
        return value.tolist()
    raise TypeError(f"{value!r} cannot be part of a project")


def _require_finite(value: object, place: str) -> None:
    if isinstance(value, float) and not np.isfinite(value):
        raise InputError(f"{place.lstrip('.')}: must be a finite number, not {value}") from None
    if isinstance(value, dict):
        for key, item in value.items():
            _require_finite(item, f"{place}.{key}")
    elif isinstance(value, list):
        for number, item in enumerate(value):
            _require_finite(item, f"{place}[{number}]")


def _plugins(jars: Iterable[File]) -> list[str]:
    return [f"--plugin={os.path.abspath(jar)}" for jar in ([jars] if isinstance(jars, (str, os.PathLike)) else jars)]


def _at(files: Scratch, beliefs: ArrayLike) -> list[str]:
    rows = [",".join(map(repr, row)) for row in np.atleast_2d(np.asarray(beliefs, dtype=np.float64)).tolist() if row]
    if not rows:
        return []
    file = files.write("beliefs.txt", "\n".join(rows).encode())
    files.call(f"{file}, line", "at, belief")
    return [f"--at-file={file}"]


def _recorded(files: Scratch, choices: Mapping[str, bytes]) -> list[str]:
    return [f"--recorded={name}={files.write(f'choices-{k}', made)}" for k, (name, made) in enumerate(choices.items())]


def _name(policy: str | Player) -> str:
    if isinstance(policy, str):
        return policy
    if isinstance(policy, type) or not all(callable(getattr(policy, method, None)) for method in ("reset", "choose")):
        raise InputError(f"{policy!r} is neither the name of a policy nor an object with the methods reset and choose."
                         " A function of the belief alone races by with_table.")
    name = str(getattr(policy, "name", type(policy).__name__)).strip()
    if not name or "=" in name:
        raise InputError(f"A policy cannot be called {name!r}. Give it a name without an equals sign.")
    return name


def _require_gymnasium() -> None:
    if importlib.util.find_spec("gymnasium") is None:
        raise ModuleNotFoundError("An environment needs Gymnasium: pip install gymnasium", name="gymnasium")


class Project:
    """Arms and settings. It never changes: each `with_` method returns another. It is checked when it is used.

    Settings are the keys of a project file in snake case, such as `max_beliefs=500` or `runs=10_000`.
    `variables={"miss": 0.1}` gives the numbers that formulas read, and `learning={"trust": 10}` the learners' settings.
    A `budget` takes the place of `active_arms`. `least_rest` and `most_rest` are the rules, and None lifts one.
    """

    def __init__(self, arms: Arm | Iterable[Arm], discount: float = 0.9, active_arms: int = 1, **settings: Any) -> None:
        if "budget" in settings and active_arms != 1:
            raise InputError("Give active_arms or a budget, not both.")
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
            elif key == "learning":
                self._file[key] = {**self._file.get(key, {}), **{camel(each): item for each, item in value.items()}}
            elif key in _LEARNING_KEYS:
                raise InputError(f"{name} is a setting of the learners. Pass learning={{{name!r}: {value!r}}}.")
            elif key in ("leastRest", "mostRest"):
                rules = {**self._file.get("rules", {}), key: value}
                self._file["rules"] = {each: rule for each, rule in rules.items() if rule is not None}
            elif key == "budget":
                self._file = {each: item for each, item in self._file.items() if each not in ("activeArms", "activation")}
                self._file[key] = value
            elif key in _TOP_KEYS:
                if key == "activeArms":
                    self._file.pop("budget", None)
                self._file[key] = value
            else:
                self._file.setdefault("index" if key in _INDEX_KEYS else "simulation", {})[key] = value

    @staticmethod
    def _of(file: Mapping[str, Any]) -> "Project":
        project = Project([])
        project._file = {**file, "formatVersion": 3}
        return project

    @staticmethod
    def load(file: File) -> "Project":
        with scratch() as files:
            return Project._read(files, os.path.abspath(file))

    @staticmethod
    def _read(files: Scratch, *arguments: str) -> "Project":
        tidy = files.folder / "tidy.rmab"
        files.run("policies", *arguments, f"--output={tidy}")
        return Project._of(json.loads(tidy.read_bytes()))

    @staticmethod
    def model(name: str, arms: int | None = None, seed: int = 1, **parameters: float | tuple[float, float]) -> "Project":
        """From a family of the gallery. A pair is a range, from which each arm draws its own value."""
        values = [f"{camel(key)}={'..'.join(map(repr, np.ravel(value).tolist()))}" for key, value in parameters.items()]
        with scratch() as files:
            return Project._of(files.run("model", name, *values, *flags({"seed": seed, "arms": arms})))

    def __repr__(self) -> str:
        arms = self.arms
        name = f" {self._file['name']!r}" if self._file.get("name") else ""
        count = f"{sum(arm.entry.get('copies', 1) for arm in arms):,} arms"
        limit = (f"{count}, budget {self._file['budget']}" if "budget" in self._file
                 else f"{'at most ' * self._allows_fewer}{self._file.get('activeArms')} of {count} active")
        return "\n".join([
            f"<Project{name}: {limit}, discount {self._file.get('discount')}"
            + "".join(f", {name} = {value}" for name, value in self.variables.items()) + ">",
            *(f"  {arm!r}" for arm in arms[:_SHOWN_ARMS]),
            *[f"  ... and {len(arms) - _SHOWN_ARMS:,} more entries"] * (len(arms) > _SHOWN_ARMS)])

    @property
    def _allows_fewer(self) -> bool:
        return bool(self._file.get("activation") == "at-most")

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
            raise InputError(f"no variable is called {name}. The project has: {', '.join(self.variables) or 'none'}")
        return self.with_settings(variables=values)

    def with_numbers(self) -> "Project":
        """With each variable replaced by its present value, and each cell's formula by its number."""
        with scratch() as files:
            return Project._read(files, self._write(files), "--numbers")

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

        The function is given an entry with a row for each listed belief, and returns a priority for each row.
        An observed arm's beliefs are the identity matrix. Between listed beliefs, a race interpolates.
        It is asked twice, and refused if its answers differ: a table can neither learn nor draw at random.
        """
        tables = []
        arms = (self.with_numbers() if self.variables else self).arms
        # Only that projection lists the rows of P, which enclose every belief that a race can meet.
        for number, (beliefs, arm) in enumerate(zip(self.with_settings(projection="interpolate").beliefs(), arms)):
            listed = {} if arm.is_observed else {"beliefs": beliefs.tolist()}
            priorities = cells("the priorities", priority(beliefs.copy(), copy.deepcopy(arm)))
            if np.shape(priorities) != (len(beliefs),):
                raise InputError(f"{name}: the function must return one priority for each of the {len(beliefs)}"
                                 f" beliefs of arm {number + 1}, not an array of shape {np.shape(priorities)}")
            if None in priorities:
                raise InputError(f"{name}: the function returned no finite priority for belief"
                                 f" {beliefs[priorities.index(None)]} of arm {number + 1}")
            again = np.array(cells("the priorities", priority(beliefs.copy(), arm)), dtype=np.float64)
            # A library may add in another order from call to call.
            agreed = again.shape == (len(beliefs),) and np.abs(again - priorities) <= 1e-12 * np.abs(priorities).max()
            if not np.all(agreed):
                raise InputError(f"{name}: the function gave two answers for belief {beliefs[np.argmin(agreed)]} of arm"
                                 f" {number + 1}, and a table would freeze one of them. A policy that learns or draws at"
                                 " random races as an object with the methods reset and choose.")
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
        with scratch() as files:
            report = files.run("index", self._write(files), *_at(files, at), *["--certify"] * certify)
        return [Indices.of(arm) for arm in report["arms"]]

    def values(self, subsidy: float, at: ArrayLike = ()) -> list[Values]:
        """For each entry alone, the optimal values and policy at a subsidy: at its listed beliefs, and at those given."""
        with scratch() as files:
            report = files.run("value", self._write(files), *_at(files, at), *flags({"subsidy": subsidy}))
        return [Values.of(arm, report["subsidy"]) for arm in report["arms"]]

    def race(self, policies: Policies = None, *, baseline: str | None = None, bound: bool = True,
             plugins: Iterable[File] = (), each_run: bool = False, **settings: Any) -> Race:
        """Races the policies on common random numbers. Further settings hold for this race alone.

        A policy is a name, or a `Player`. One has its own number of runs with `parameters={"rollout.runs": 100}`.
        """
        jars = _plugins(plugins)
        project, choices = self.with_settings(**settings)._entered(policies, baseline, jars)
        with scratch() as files:
            return Race.of(files.run("simulate", project._write(files), "--curves", *flags({"baseline": baseline}), *jars,
                                     *["--no-bound"] * (not bound), *["--each-run"] * each_run, *_recorded(files, choices)))

    def _entered(self, policies: Policies, baseline: str | None, jars: list[str]) -> tuple["Project", dict[str, bytes]]:
        """The project that races these policies, and the choices of those in Python, which play their runs here."""
        if policies is None:
            return self, {}
        listed = list(policies) if isinstance(policies, Iterable) and not isinstance(policies, str) else [policies]
        names = [_name(policy) for policy in listed]
        players = {name: policy for name, policy in zip(names, listed) if not isinstance(policy, str)}
        if players:
            # Their runs take a while, so a slip in a name is refused first.
            known = [policy["name"] for policy in self._run("policies", *jars)["policies"]]
            for name in names:
                if name in players and name in known:
                    raise InputError(f"The name {name} is taken by a built-in policy, a plug-in or one of the project's own."
                                     " Give the object another in its attribute name.")
                if name in players and names.count(name) > 1:
                    raise InputError(f"Two policies are called {name}. Give the object another in its attribute name.")
                if name not in players and name not in known:
                    raise InputError(f"No policy is called {name}. There are: {', '.join(known)}")
            if baseline not in (None, *names):
                raise InputError(f"The baseline {baseline} is not among the policies: {', '.join(names)}")
        choices = {name: Runs(self._text(), 1, name, beliefs=True, expected=False).record(player)
                   for name, player in players.items()}
        return self.with_settings(policies=names), choices

    def top(self, priorities: ArrayLike) -> NDArray[np.int64]:
        """The action that activates the K arms of highest priority, for each row if there are several.

        As for the built-in policies, ties go to the lower arm, and under "at-most" a priority must be positive.
        """
        if "budget" in self._file:
            raise InputError("top chooses K arms, and this project has a budget. Give an action for each arm,"
                             " or let with_formula spend the budget by a priority.")
        ranked = np.asarray(priorities, dtype=np.float64)
        count = sum(arm.get("copies", 1) for arm in self._file["arms"])
        if ranked.shape[-1:] != (count,):
            raise InputError(f"Give one priority for each of the {count} arms, not an array of shape {ranked.shape}.")
        if np.isnan(ranked).any():
            raise InputError(f"The priority at {np.argwhere(np.isnan(ranked))[0].tolist()} is not a number.")
        action = np.zeros(ranked.shape, dtype=np.int64)
        np.put_along_axis(action, (-ranked).argsort(kind="stable")[..., :self._file["activeArms"]], 1, -1)
        return action * (ranked > 0) if self._allows_fewer else action

    def env(self, observe: str = "beliefs", reward: str = "paid", **settings: Any) -> "BanditEnv":
        """A Gymnasium environment whose episodes are the runs of the race. Further settings hold for it alone.

        It shows the "beliefs", or only what was "shown". The reward is that "paid", or the "expected" one that races credit.
        """
        _require_gymnasium()
        from ._env import BanditEnv
        return BanditEnv(self.with_settings(**settings)._text(), observe, reward)

    def vector_env(self, count: int, observe: str = "beliefs", reward: str = "paid", **settings: Any) -> "BanditVectorEnv":
        """The same, for so many runs side by side."""
        _require_gymnasium()
        from ._env import BanditVectorEnv
        return BanditVectorEnv(self.with_settings(**settings)._text(), count, observe, reward)

    def figure(self, kind: str, output: File | None = None, *, policies: Policies = None, plugins: Iterable[File] = (),
               **options: Any) -> Figure:
        """Draws a figure, and saves it if a file is named. The options are the flags of `whittle figure`."""
        jars = _plugins(plugins)
        settings = {key: options.pop(key) for key in list(options) if key in _RUN_KEYS}
        if "set" in options:
            raise InputError("Change a variable with project.with_variables(...).")
        project, choices = self.with_settings(**settings)._entered(policies, options.get("baseline"), jars)
        given = [*flags({"kind": kind, **options}), *jars]

        def draw(file: str) -> None:
            with scratch() as files:
                files.printed("figure", project._write(files), f"--output={file}", *given, *_recorded(files, choices))

        figure = Figure(kind, draw)
        if output is not None:
            figure.save(output)
        return figure

    def advise(self, log: File | DataFrame, **options: Any) -> Advice:
        """Lists the arms of a file or a DataFrame for the next epoch. The options are the flags of `whittle advise`."""
        with scratch() as files:
            return Advice.of(
                files.run("advise", self._write(files), f"--log={files.table('log', log)}", *log_flags(files, options)), log)

    def open(self, file: File | None = None, plugins: Iterable[File] = ()) -> "subprocess.Popen[bytes]":
        """Saves the project, by default in a temporary folder, and opens it in a window that outlives this process."""
        folder = Path(tempfile.mkdtemp(prefix="whittle-"))
        target = os.path.abspath(folder / "project.rmab" if file is None else file)
        self.save(target)
        with (folder / "window.log").open("wb") as log:
            window = start(target, *_plugins(plugins), stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=log)
        try:
            status = window.wait(_SECONDS_TO_FAIL)
        except subprocess.TimeoutExpired:
            return window
        if status:
            raise failure(status, (folder / "window.log").read_text(encoding="utf-8", errors="replace"))
        return window

    def _text(self) -> bytes:
        try:
            return json.dumps(self._file, default=_plain, allow_nan=False).encode()
        except ValueError:
            _require_finite(json.loads(json.dumps(self._file, default=_plain)), "")
            raise

    def _write(self, files: Scratch) -> str:
        return files.project(self._text())

    def _run(self, command: str, *arguments: str) -> Any:
        with scratch() as files:
            return files.run(command, self._write(files), *arguments)
