"""A project as a Gymnasium environment. Only `Project.env` and `Project.vector_env` import this."""
import copy
from collections.abc import Sequence
from typing import Any

import numpy as np
from gymnasium import Env, Space
from gymnasium.envs.registration import EnvSpec
from gymnasium.spaces import Box, MultiDiscrete
from gymnasium.vector import AutoresetMode, VectorEnv
from gymnasium.vector.utils import batch_space
from numpy.typing import ArrayLike, NDArray

from ._errors import InputError
from ._runs import Runs

Info = dict[str, Any]
Items = NDArray[Any]


class ActionSpace(MultiDiscrete):
    """An action for each arm, of which 0 is rest. It holds only those combinations whose costs keep to the budget."""

    def __init__(self, costs: Sequence[Sequence[float]], budget: float, exactly: bool, batch: tuple[int, ...] = ()) -> None:
        super().__init__(np.broadcast_to([len(own) for own in costs], (*batch, len(costs))))
        self.costs, self.budget, self.exactly = costs, budget, exactly
        # Three actions of cost 0.1 fit a budget of 0.3.
        self._room = budget * (1 + 1e-11)
        most = max(map(len, costs))
        self._costs = np.array([[*own, *[np.inf] * (most - len(own))] for own in costs])

    def sample(self, mask: Any = None, probability: Any = None) -> Items:
        """The arms draw their actions in random order, and rest once the budget is spent."""
        if mask is not None or probability is not None:
            raise InputError("A sample that keeps to the budget takes neither a mask nor probabilities.")
        wanted = self.nvec - 1 if self.exactly else self.np_random.integers(self.nvec)
        order = self.np_random.random(self.nvec.shape).argsort()
        drawn = np.take_along_axis(wanted, order, -1)
        actions = np.zeros_like(wanted)
        np.put_along_axis(actions, order, drawn * (self._costs[order, drawn].cumsum(-1) <= self._room), -1)
        return actions

    def contains(self, x: Any) -> bool:
        if not super().contains(x):
            return False
        spent = self._costs[np.arange(len(self._costs)), np.asarray(x, dtype=np.int64)].sum(-1)
        return bool(np.all(spent == self.budget if self.exactly else spent <= self._room))

    def __eq__(self, other: object) -> bool:
        return (isinstance(other, ActionSpace) and super().__eq__(other)
                and (self.costs, self.budget, self.exactly) == (other.costs, other.budget, other.exactly))

    def __repr__(self) -> str:
        return f"ActionSpace(shape={self.shape}, costing {'exactly' if self.exactly else 'at most'} {self.budget})"


@batch_space.register(ActionSpace)
def _batch_actions(space: ActionSpace, n: int = 1) -> ActionSpace:
    batch = ActionSpace(space.costs, space.budget, space.exactly, (n, *space.shape[:-1]))
    batch.seed(int(copy.deepcopy(space.np_random).integers(2 ** 32)))
    return batch


def _one_seed(seed: object) -> int | None:
    if seed is None:
        return None
    if not isinstance(seed, (int, np.integer)) or seed < 0:
        raise InputError(f"The seed must be one whole number from 0 on, not {seed!r}. The environments of a vector are"
                         " consecutive runs of that seed, and independent.")
    return int(seed)


class _Episodes:
    """What both forms share: the spaces of one run, and which runs come next."""

    def __init__(self, project: bytes, count: int, observe: str, reward: str) -> None:
        for keyword, value, known in ("observe", observe, ("beliefs", "shown")), ("reward", reward, ("paid", "expected")):
            if value not in known:
                raise InputError(f"{keyword} must be {' or '.join(map(repr, known))}, not {value!r}")
        runs = Runs(project, count, "in Python", beliefs=observe == "beliefs", expected=reward == "expected")
        self.runs, self.observe = runs, observe
        self.actions = ActionSpace(runs.costs, runs.budget, runs.exactly)
        self.observations: Space[Any] = (
            Box(0, 1, (runs.arms, runs.width), np.float64) if observe == "beliefs"
            else MultiDiscrete([len(labels) + 1 for labels in runs.labels], start=[-1] * runs.arms))
        self._seed, self._next_run = runs.seed, 0

    def reset(self, seed: int | None, options: Info | None) -> NDArray[np.void]:
        for unknown in (options or {}).keys() - {"run"}:
            raise InputError(f"reset has the one option 'run', and not {unknown!r}")
        run = (options or {}).get("run", self._next_run if seed is None else 0)
        seed = self._seed if seed is None else seed
        view = self.runs.reset(seed, run)
        self._seed, self._next_run = seed, run + self.runs.count
        return view


class BanditEnv(Env[Items, Items]):
    """An episode is one run of the project's race. `labels[arm]` names what an arm may show."""

    metadata = {"render_modes": []}

    def __init__(self, project: bytes, observe: str, reward: str) -> None:
        self._episodes = _Episodes(project, 1, observe, reward)
        self.action_space, self.observation_space = self._episodes.actions, self._episodes.observations
        self.labels = self._episodes.runs.labels
        self.spec = EnvSpec("WhittleWorkbench-v0", f"{__name__}:BanditEnv",
                            kwargs={"project": project, "observe": observe, "reward": reward})

    def reset(self, *, seed: int | None = None, options: Info | None = None) -> tuple[Items, Info]:
        """Begins the next run, or the first of a new seed, or that of `options={"run": number}`, counted from 0."""
        seed = _one_seed(seed)
        super().reset(seed=seed)
        view = self._episodes.reset(seed, options)
        return view[self._episodes.observe][0], self._episodes.runs.info(view, 0)

    def step(self, action: ArrayLike) -> tuple[Items, float, bool, bool, Info]:
        runs = self._episodes.runs
        view = runs.step(action, (runs.arms,))
        return view[self._episodes.observe][0], float(view["reward"][0]), False, runs.epoch == runs.horizon, runs.info(view, 0)

    def close(self) -> None:
        self._episodes.runs.close()


class BanditVectorEnv(VectorEnv[Items, Items, Items]):
    """Consecutive runs, side by side. They end together, and the step after that begins the next ones."""

    metadata = {"render_modes": [], "autoreset_mode": AutoresetMode.NEXT_STEP}

    def __init__(self, project: bytes, count: int, observe: str, reward: str) -> None:
        if not isinstance(count, (int, np.integer)) or not 0 < count < 2 ** 31:
            raise InputError(f"The number of environments must be a whole number from 1 on, not {count!r}")
        self.num_envs = int(count)
        self._episodes = _Episodes(project, self.num_envs, observe, reward)
        self.single_action_space, self.single_observation_space = self._episodes.actions, self._episodes.observations
        self.action_space = batch_space(self.single_action_space, self.num_envs)
        self.observation_space = batch_space(self.single_observation_space, self.num_envs)
        self.labels = self._episodes.runs.labels

    def reset(self, *, seed: int | None = None, options: Info | None = None) -> tuple[Items, Info]:
        seed = _one_seed(seed)
        super().reset(seed=seed)
        view = self._episodes.reset(seed, options)
        return view[self._episodes.observe].copy(), self._info(view)

    def step(self, actions: ArrayLike) -> tuple[Items, Items, Items, Items, Info]:
        runs = self._episodes.runs
        view = self._episodes.reset(None, None) if runs.epoch == runs.horizon else runs.step(actions, (runs.count, runs.arms))
        return (view[self._episodes.observe].copy(), view["reward"].copy(), np.zeros(runs.count, dtype=bool),
                np.full(runs.count, runs.epoch == runs.horizon), self._info(view))

    def _info(self, view: NDArray[np.void]) -> Info:
        """Gymnasium pairs each key with a mask of the environments that have it."""
        info = self._episodes.runs.info(view, slice(None))
        info["epoch"] = np.full(self.num_envs, info["epoch"])
        return {**info, **{f"_{key}": np.ones(self.num_envs, dtype=bool) for key in info}}

    def close_extras(self, **kwargs: Any) -> None:
        self._episodes.runs.close()
