#!/usr/bin/env python3
"""The speed baseline: the published method as a careful NumPy/OpenBLAS user would write it.

    baseline.py dense N        Whittle indices of a random fully observed arm with N states
    baseline.py index FILE     belief spaces and indices of a project (nearest projection, observation feedback)
    baseline.py simulate FILE  the same, then the Whittle and myopic policies
    baseline.py learn FILE     the four learners, on two-state observed arms that pay their state
    baseline.py staged FILE    the programmes of lp-update that LpUpdateBenchmark printed, by HiGHS

It prints one JSON line of seconds and results. The index step is blocked pivoting, the fastest published scheme.
"""
import json
import sys
import time
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np
import scipy.sparse as sp
from numpy.typing import NDArray
from scipy.linalg import lu_factor, lu_solve
from scipy.linalg.blas import dgemm, dgemv
from scipy.optimize import linprog
from scipy.sparse.linalg import splu
from scipy.spatial import cKDTree

BLOCK = 64
Array = NDArray[Any]
Settings = dict[str, Any]
Table = tuple[Any, Array]
Result = TypeVar("Result")


def pivot(X: Array, reward: Array) -> Array:
    """Adaptive greedy on X = beta (P1 - P0) (I - beta P0)^-1. Every row is kept, as an indexability test needs."""
    n = len(reward)
    X, state = np.asfortranarray(X), np.arange(n)
    work, gain, index, passive = np.ones(n), reward.copy(), np.zeros(n), np.ones(n, bool)
    for done in range(0, n, BLOCK):
        size, live = min(BLOCK, n - done), n - done
        U, V = np.zeros((n, size), order="F"), np.zeros((live, size), order="F")
        for k in range(size):
            ratio = np.divide(gain, work, out=np.full(n, -np.inf), where=passive & (work > 0))
            s = ratio.argmax()
            index[s], passive[s] = ratio[s], False
            j, last = np.flatnonzero(state[:live - k] == s)[0], live - k - 1
            X[:, [j, last]], V[[j, last]], state[[j, last]] = X[:, [last, j]], V[[last, j]], state[[last, j]]
            column = dgemv(1.0, U[:, :k + 1], V[last, :k + 1], 1.0, X[:, last])
            V[:, k] = dgemv(1.0, V[:, :k + 1], U[s, :k + 1], 1.0, X[s, :live])
            U[:, k] = column / (1 - column[s])
            work, gain = work + work[s] * U[:, k], gain + gain[s] * U[:, k]
        if live > size:
            dgemm(1.0, U, V[:live - size], 1.0, X[:, :live - size], trans_b=True, overwrite_c=True)
    return index


def successors(S: Array, P: Array, E: Array) -> list[Array]:
    return [S @ P] + [(S * e / (S @ e)[:, None]) @ P for e in E.T]


def belief_space(P: Array, E: Array, start: Array, depth: int, eps: float, most: float = np.inf) -> Array:
    space = front = start[None]
    for _ in range(depth):
        if len(space) > most:
            break
        found = np.stack(successors(front, P, E), 1).reshape(-1, len(start))
        found = found[cKDTree(space).query(found, distance_upper_bound=2 * eps)[0] > eps]
        if not len(found):
            break
        tree, covered, kept = cKDTree(found), np.zeros(len(found), bool), []
        for i in range(len(found)):
            if not covered[i]:
                kept.append(i)
                covered[tree.query_ball_point(found[i], eps)] = True
        front = found[kept]
        space = np.vstack([space, front])
    return space


def spacing(P: Array, E: Array, start: Array, settings: Settings) -> float:
    """The epsilon at which the space fits in maxBeliefs."""
    eps: float = settings["epsilon"]
    while len(belief_space(P, E, start, settings["depth"], eps, settings["maxBeliefs"])) > settings["maxBeliefs"]:
        eps *= 2 ** 0.5
    return eps


def index_table(P: Array, E: Array, reward: Array, start: Array, eps: float, beta: float, depth: int) -> Table:
    S = belief_space(P, E, start, depth, eps)
    n, tree = len(S), cKDTree(S)
    moves = [sp.csr_matrix((np.ones(n), tree.query(Q)[1], np.arange(n + 1)), shape=(n, n)) for Q in successors(S, P, E)]
    change = sum(sp.diags(S @ e) @ m for e, m in zip(E.T, moves[1:])) - moves[0]
    inverse = splu((sp.identity(n) - beta * moves[0]).tocsc()).solve(np.eye(n))
    return tree, pivot(beta * (change @ inverse), S @ reward)


def simulate(P: Array, E: Array, reward: Array, start: Array, tables: list[Table] | None, active: int,
             settings: Settings) -> float:
    rng, runs = np.random.default_rng(settings["seed"]), settings["runs"]
    B, run, total = np.repeat(start[:, None], runs, 1), np.arange(runs), 0.0
    for _ in range(settings["horizon"]):
        expected = (B @ reward[:, :, None])[:, :, 0]
        priority = np.array([w[tree.query(b)[1]] for (tree, w), b in zip(tables, B)]) if tables else expected
        for arm in np.argpartition(-priority, active - 1, axis=0)[:active]:
            total += expected[arm, run].mean()
            joint = B[arm, run][:, :, None] * E[arm]
            seen = (rng.random((runs, 1)) > joint.sum(1).cumsum(1)[:, :-1]).sum(1)
            B[arm, run] = joint[run, :, seen] / joint[run, :, seen].sum(1, keepdims=True)
        B = B @ P
    return total / int(settings["horizon"])


def timed(job: Callable[[], Result]) -> tuple[Result, float]:
    began = time.perf_counter()
    result = job()
    return result, round(time.perf_counter() - began, 3)


def dense(n: int, beta: float = 0.9) -> dict[str, float]:
    rng = np.random.default_rng(1)
    P0, P1, reward = rng.dirichlet(np.ones(n), n), rng.dirichlet(np.ones(n), n), rng.random(n)
    _, seconds = timed(lambda: pivot(lu_solve(lu_factor((np.eye(n) - beta * P0).T), beta * (P1 - P0).T).T, reward))
    return {"indexSeconds": seconds}


def staged(path: str) -> dict[str, float]:
    """The mean seconds of a programme. Only the solver is timed, and it is given only the states that can be reached."""
    race = json.load(open(path))
    P0, P1 = (sp.block_diag([sp.csr_matrix(arm[a]) for arm in race["arms"]], "csr") for a in (0, 1))
    rewards = np.array([np.concatenate([arm[a][0] for arm in race["arms"]]) for a in (2, 3)]).ravel()
    n, seconds = P0.shape[0], []
    for epochs, counts in race["programmes"]:
        reached = [np.array(counts) > 0]
        while len(reached) < epochs:
            reached.append((P0 + P1).T @ reached[-1] > 0)
        balance = sp.kron(sp.eye(epochs), sp.hstack([sp.eye(n)] * 2)) - sp.kron(sp.eye(epochs, k=-1), sp.vstack([P0, P1]).T)
        budget = sp.kron(sp.eye(epochs), np.repeat([[0, 1]], n, 1))
        rows, columns = np.concatenate([*reached, np.ones(epochs, bool)]), np.tile(reached, 2).ravel()
        matrix = sp.vstack([balance, budget], "csr")[rows][:, columns]
        matrix.eliminate_zeros()
        levels = np.concatenate([counts, np.zeros(n * (epochs - 1)), np.full(epochs, race["activeArms"])])[rows]
        costs = -np.kron(race["discount"] ** np.arange(epochs), rewards)[columns]
        result, spent = timed(lambda: linprog(costs, A_eq=matrix, b_eq=levels, method="highs"))
        if not result.success:
            sys.exit(result.message)
        seconds.append(spent)
    return {"programmeSeconds": float(np.mean(seconds))}


def study(path: str, with_simulation: bool) -> dict[str, float]:
    project = json.load(open(path))
    keys = "transition", "observation", "reward", "initialBelief"
    P, E, R, start = (np.array([a[k] for a in project["arms"]]) for k in keys)
    arms = P, E, (E * R).sum(2), start
    settings: Settings = {"depth": 6, "epsilon": 0.001, "maxBeliefs": 2000, **project.get("index", {})}
    spacings = [spacing(p, e, s, settings) for p, e, s in zip(P, E, start)]  # not timed
    tables, seconds = timed(lambda: [index_table(p, e, r, s, eps, project["discount"], settings["depth"])
                                     for p, e, r, s, eps in zip(*arms, spacings)])
    report = {"indexSeconds": seconds, "beliefs": sum(len(w) for _, w in tables)}
    for name, used in (("whittle", tables), ("myopic", None)) if with_simulation else ():
        report[name], report[name + "Seconds"] = timed(
            lambda: simulate(*arms, used, project["activeArms"], project["simulation"]))
    return report


def two_state_indices(good: Array, state: Array, beta: float) -> Array:
    """The closed form, at each arm's state. good[action, state] is the chance of moving to the good state."""
    lift = good[1] - good[0]
    own, other = np.where(state, lift[1], lift[0]), np.where(state, lift[0], lift[1])
    memory = np.where(own >= other, good[0, 1] - good[0, 0], good[1, 1] - good[1, 0])
    return np.asarray(beta * own / (1 - beta * memory))


def learn(name: str, good: Array, beta: float, active: int, settings: Settings) -> float:
    """The average reward of a learner with counts for each arm, vectorised over the runs and arms."""
    rng, shape = np.random.default_rng(settings["seed"]), (settings["runs"], good.shape[2])
    size = shape[0] * shape[1]
    ups, visits, q = np.ones((2, 2, *shape)), np.full((2, 2, *shape), 2.0), np.zeros((2, 2, *shape))
    truth = np.broadcast_to(good[:, :, None], ups.shape).ravel()
    place, state, total = np.arange(size).reshape(shape), np.zeros(shape, np.intp), 0
    for t in range(1, settings["horizon"] + 1):
        if name == "q-learning":
            priority = (q[1] - q[0]).ravel()[state * size + place]
            explores = rng.random(shape[0]) < shape[1] / (shape[1] + t)
            priority[explores] = rng.random((explores.sum(), shape[1]))
        else:
            model = rng.beta(ups, visits - ups) if name == "thompson" else ups / visits
            if name == "optimistic":
                radius = 0.5 * np.sqrt(np.log(t + 1) / np.maximum(1, visits - 2))
                model[0], model[1] = np.maximum(0, model[0] - radius.min(0)), np.minimum(1, model[1] + radius[1])
            priority = two_state_indices(model, state, beta)
        action = np.zeros(shape, np.intp)
        np.put_along_axis(action, np.argsort(-priority, 1, kind="stable")[:, :active], 1, 1)
        cell = (2 * action + state) * size + place
        moved = (rng.random(shape) < truth[cell]).astype(np.intp)
        visits.ravel()[cell] += 1
        if name == "q-learning":
            target = state + beta * np.maximum(q[0], q[1]).ravel()[moved * size + place]
            q.ravel()[cell] += (target - q.ravel()[cell]) / (visits.ravel()[cell] - 1)
        else:
            ups.ravel()[cell] += moved
        total, state = total + state.sum(), moved
    return total / int(shape[0] * settings["horizon"])


def learners(path: str) -> dict[str, float]:
    project = json.load(open(path))
    good = np.array([[arm[key] for arm in project["arms"]] for key in ("passiveTransition", "transition")])[..., 1]
    report: dict[str, float] = {}
    for name in ("thompson", "posterior-mean", "optimistic", "q-learning"):
        report[name], report[name + "Seconds"] = timed(lambda: learn(
            name, good.transpose(0, 2, 1), project["discount"], project["activeArms"], project["simulation"]))
    return report


if __name__ == "__main__":
    if len(sys.argv) != 3 or sys.argv[1] not in ("dense", "index", "simulate", "learn", "staged"):
        sys.exit(__doc__)
    job, argument = sys.argv[1:]
    print(json.dumps(dense(int(argument)) if job == "dense" else staged(argument) if job == "staged"
                     else learners(argument) if job == "learn" else study(argument, job == "simulate")))
