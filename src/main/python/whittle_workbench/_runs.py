"""Runs of a race that Python plays, an epoch at a time. The workbench moves the arms; this needs no Gymnasium."""
import itertools
import json
import struct
import weakref
from typing import Any, Protocol

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _process
from ._arm import Array
from ._command import scratch
from ._errors import InputError

_numbers = itertools.count()
# The numbers of runs that are no longer needed. The child hears of them when it next opens some.
_finished: list[int] = []
_MOST_RECORDED_BYTES = 2e9


class Player(Protocol):
    """A policy in Python. It races under its attribute `name`, or else under the name of its class.

    If it has a method `learn(beliefs, info)`, that is called after each epoch, and its info has the "rewards" too.
    """

    def reset(self) -> None:
        """Called before each run. It must forget the last one, since the intervals take runs to be independent."""

    def choose(self, beliefs: Array, info: dict[str, Any], /) -> ArrayLike:
        """An action for each arm: 0 to let it rest, and 1 to activate it, or else the number of one of its actions."""


class Runs:
    """Consecutive runs, side by side. A view has a record for each.

    They depend only on the seed and the actions, which are kept here. So a new child, a fork or a copy is brought to the
    same epoch by playing those again.
    """

    def __init__(self, project: bytes, count: int, policy: str, *, beliefs: bool, expected: bool) -> None:
        self._project = project
        self._request = {"count": count, "policy": policy, "beliefs": beliefs, "expected": expected}
        self._start: bytes | None = None
        self._actions: list[bytes] = []
        self._take_number()
        shapes = _process.call(self._open)
        copies = [arm.get("copies", 1) for arm in json.loads(project)["arms"]]
        self.count, self.arms = count, int(sum(copies))
        self.width: int = shapes["width"]
        self.horizon: int = shapes["horizon"]
        self.runs: int = shapes["runs"]
        self.seed: int = shapes["seed"]
        self.budget: float = shapes["budget"]
        self.exactly: bool = shapes["exactly"]
        entries = np.repeat(np.arange(len(copies)), np.array(copies, dtype=np.int64))
        self.costs: list[list[float]] = [shapes["costs"][entry] for entry in entries]
        self.labels: list[list[str]] = [shapes["shown"][entry] for entry in entries]
        self._choices = np.array([len(costs) for costs in self.costs])
        self._record = np.dtype([("reward", "<f8"), ("rewards", "<f8", (self.arms,)), ("shown", "<i8", (self.arms,)),
                                 ("actions", "<i8", (self.arms,)), ("beliefs", "<f8", (self.arms, self.width))])

    def _take_number(self) -> None:
        self._number = next(_numbers)
        # The child in which these runs stand at the epoch that they have here, if there is one.
        self._child: _process.Child | None = None
        weakref.finalize(self, _finished.append, self._number)

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_child": None, "_actions": list(self._actions)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._take_number()

    @property
    def epoch(self) -> int:
        return len(self._actions)

    def _open(self, child: _process.Child) -> Any:
        closed = [_finished.pop() for _ in range(len(_finished))]
        with scratch() as files:
            request = {**self._request, "project": files.project(self._project), "number": self._number, "close": closed}
            shapes = json.loads(child.ask("O", json.dumps(request).encode()))
        self._child = child
        return shapes

    def _ask(self, child: _process.Child, kind: str, body: bytes) -> bytearray:
        # Until the caller has noted the answer, the child may be ahead.
        self._child = None
        return child.ask(kind, struct.pack("<q", self._number) + body)

    def reset(self, seed: int, first_run: int) -> NDArray[np.void]:
        if not (-2 ** 63 <= seed < 2 ** 63 and 0 <= first_run < 2 ** 62):
            raise InputError(f"The seed must be below 2^63 in size, and the run from 0 to 2^62, not {seed} and {first_run}.")
        start = struct.pack("<qq", seed, first_run)

        def begin(child: _process.Child) -> bytearray:
            if self._child is not child:
                self._open(child)
            view = self._ask(child, "R", start)
            self._start, self._actions, self._child = start, [], child
            return view

        return np.frombuffer(_process.call(begin), self._record)

    def step(self, actions: ArrayLike, shape: tuple[int, ...]) -> NDArray[np.void]:
        """Actions that are refused move nothing."""
        start = self._start
        if start is None or self.epoch == self.horizon:
            raise InputError("Call reset() first." if start is None else f"The run has had its {self.horizon} epochs."
                             " Call reset(), or make the environment with a longer horizon.")
        body = self._checked(np.asarray(actions), shape).tobytes()

        def play(child: _process.Child) -> bytearray:
            if self._child is not child:
                self._open(child)
                self._ask(child, "R", start)
                for earlier in self._actions:
                    self._ask(child, "S", earlier)
            view = self._ask(child, "S", body)
            self._actions.append(body)
            self._child = child
            return view

        return np.frombuffer(_process.call(play), self._record)

    def _checked(self, actions: NDArray[Any], shape: tuple[int, ...]) -> NDArray[np.uint8]:
        if actions.shape != shape or actions.dtype.kind not in "biuf":
            fault = f"an array of {actions.dtype} of shape {actions.shape}"
        else:
            small = actions.astype(np.uint8)
            wrong = (small != actions) | (small >= self._choices)
            if not wrong.any():
                return small
            fault = f"the action {actions[wrong][0]}"
        how = ("1 to activate an arm, and 0 to let it rest. project.top(priorities) makes one." if self._choices.max() == 2
               else "the number of one of its actions for each arm, where 0 is the rest.")
        raise InputError(f"The policy {self._request['policy']} chose {fault} in epoch {self.epoch + 1}. It must give an array"
                         f" of shape {shape}: {how}")

    def info(self, view: NDArray[np.void], run: int | slice) -> dict[str, Any]:
        # Gymnasium's check takes a NaN for chance, since it differs from itself.
        withheld = np.isnan(view["rewards"][run])
        return {"epoch": self.epoch, "shown": view["shown"][run].copy(), "actions": view["actions"][run].copy(),
                "rewards": np.where(withheld, 0, view["rewards"][run]), "withheld": withheld}

    def close(self) -> None:
        _finished.append(self._number)
        self._take_number()

    def record(self, player: Player) -> bytes:
        """Has a player play every run of the race, and gives its choices as the workbench's RecordedPolicy reads them."""
        if self.runs * self.horizon * self.arms > _MOST_RECORDED_BYTES:
            raise InputError(f"{self.runs:,} runs of {self.horizon:,} epochs are too many for a policy in Python.")
        learn = getattr(player, "learn", None)
        choices = [bytes([learn is not None])]
        for run in range(self.runs):
            player.reset()
            view = self.reset(self.seed, run)
            for _ in range(self.horizon):
                # A reward can give a hidden state away, which changes how the race must score a policy that is told it.
                info = {"epoch": self.epoch, "shown": view["shown"][0], "actions": view["actions"][0]}
                view = self.step(player.choose(view["beliefs"][0], info), (self.arms,))
                if learn is not None:
                    learn(view["beliefs"][0].copy(), self.info(view, 0))
            choices.append(b"".join(self._actions))
        return b"".join(choices)
