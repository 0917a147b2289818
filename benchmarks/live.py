"""Times the Python package: small calls, steps of the environment, and many beliefs. scripts/benchmark runs it."""
import statistics
import time
import warnings
from collections.abc import Callable

import numpy as np

from whittle_workbench import Arm, Project

RANDOM = np.random.default_rng(1)
STEPS = 100_000


def seconds(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def small_arm() -> Arm:
    acting, resting = RANDOM.dirichlet(np.ones(4), (2, 4))
    return Arm.observed(transition=acting, passive_transition=resting, reward=RANDOM.random(4), passive_reward=np.zeros(4))


def steps_a_second(project: Project, count: int) -> float:
    """With random actions, which are drawn beforehand. The resets are counted."""
    env = project.env() if count == 1 else project.vector_env(count)
    actions = [env.action_space.sample() for _ in range(200)]

    def play() -> None:
        for _ in range(STEPS // len(actions) // count):
            env.reset()
            for action in actions:
                env.step(action)

    return STEPS / seconds(play)


def loop(name: str, arms: list[Arm]) -> None:
    calls = [seconds(Project(arm).indices) for arm in arms]
    print(f"| The indices of {len(arms)} {name}, one call for each | {sum(calls):.1f} s,"
          f" with a median of {1000 * statistics.median(calls):.1f} ms; {seconds(Project(arms).indices):.1f} s in one call |")


def main() -> None:
    warnings.simplefilter("ignore")
    print("| Work | Result |\n|---|---|")
    print(f"| The first call, which starts the workbench | {seconds(Project(small_arm()).indices):.2f} s |")
    loop("observed arms of 4 states", [small_arm() for _ in range(500)])
    loop("channels", Project.model("channel", arms=500, p11=(0.6, 0.9)).arms)
    channels = Project.model("channel", arms=100, p11=(0.6, 0.9)).with_settings(active_arms=10, horizon=200)
    print(f"| `env()` on 100 different channels, 10 of them active | {steps_a_second(channels, 1):,.0f} steps a second |")
    print(f"| `vector_env(50)` on the same | {steps_a_second(channels, 50):,.0f} steps a second |")
    channel, beliefs = Project(channels.arms[0]), RANDOM.dirichlet(np.ones(2), 50_000)
    print(f"| One channel's indices at 50,000 beliefs | {seconds(lambda: channel.indices(at=beliefs)):.1f} s |")


main()
