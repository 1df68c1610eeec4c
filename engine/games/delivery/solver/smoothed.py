"""The paper's own method: problem (12), solved with SciPy for ever smaller values of the smoothing μ."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ....core.judging import TOLERANCE
from ....core.model import Batch, Settings
from ....core.solution import Candidate, NoAnswer
from ....core.text import show
from ....numerics.arrays import Array
from ..check import supplier_gains
from ..payoffs import Decisions, Parameters, total_cost
from .exact import solve_exactly
from .outcome import describe

SUPPLIER_LIMIT = 6  # problem (12) has n² + 6n + 1 unknowns, and SLSQP's work grows with their cube
_SMOOTHINGS = (1e-1, 3e-2, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7)
_ITERATION_LIMIT = 80  # for each μ
_FEASIBLE = 1e-6

Numbers = NDArray[Any]  # real, or complex while derivatives are taken


@dataclass(frozen=True)
class Stage:
    """Where the method stood after one value of μ."""

    smoothing: float
    prices: Array
    frequencies: Array
    cost: float
    violation: float  # the largest error in the equations of problem (12)


def solve_smoothed(batch: Batch) -> list[Candidate | NoAnswer]:
    if batch.count("suppliers") > SUPPLIER_LIMIT:
        reason = f"The smoothed method is limited to {SUPPLIER_LIMIT} suppliers. Choose the exact method."
        return [_unsolved(reason)] * len(batch)
    return [
        judge(point, follow_path(point), exact.values["total_cost"])
        for point, exact in zip(batch, solve_exactly(batch), strict=True)
    ]


def judge(settings: Settings, path: list[Stage], lowest_cost: float) -> Candidate | NoAnswer:
    """The end of a path as a candidate, or the reason that it is none."""
    if not path or path[-1].violation > _FEASIBLE:
        return _unsolved("The smoothed method failed: it could not meet its equations as μ fell.")
    params, end = Parameters.read(settings), path[-1]
    prices, frequencies = end.prices[:, None], end.frequencies[:, None]
    if not supplier_gains(params, prices, frequencies).max() <= TOLERANCE * end.cost:
        return _unsolved("The smoothed method failed: its frequencies are no equilibrium.")
    if end.cost > lowest_cost * (1 + TOLERANCE):
        return _unsolved(
            f"The smoothed method stopped at a local optimum, or short of one. Its cost of {show(end.cost)} "
            f"is {show(end.cost - lowest_cost)} above the exact method's."
        )
    return describe(params, prices, frequencies)[0]


def _unsolved(reason: str) -> NoAnswer:
    return NoAnswer("unsolved", reason, proved=False)


def follow_path(settings: Settings) -> list[Stage]:
    """A stage for each μ, each starting where the last one ended. It ends early if the numbers overflow."""
    given = Parameters.read(settings)
    # Smoothing mixes money with shares, so it is done in units in which h = D = 1 and K averages 0.1.
    money = float(np.sqrt(10 * given.effort.mean()))
    rate, base = float(given.holding_cost[0]) / money, float(given.unit_cost.min())
    params = Parameters(
        np.ones(1),
        np.ones(1),
        (given.unit_cost - base) / money,
        given.effort / money**2,
        given.guaranteed_margin / money,
        given.min_frequency / rate,
        given.max_frequency / rate,
    )
    path = []
    with np.errstate(all="ignore"):
        point = _start(params)
        for smoothing in _SMOOTHINGS:
            point = _minimise(params, point, smoothing)
            errors = _evaluate(params, point[:, None], smoothing)
            if not np.isfinite(errors).all():
                break
            prices, frequencies, shares = point[: 3 * len(params.floor)].reshape(3, -1, 1)
            prices = np.maximum(base + money * prices, given.floor)
            frequencies = np.clip(rate * frequencies, given.min_frequency, given.max_frequency)
            cost = float(total_cost(given, Decisions(prices, frequencies, shares))[0])
            path.append(Stage(smoothing, prices[:, 0], frequencies[:, 0], cost, np.abs(errors[1:]).max()))
    return path


def _start(params: Parameters) -> Array:
    """Equal shares, and the margins and frequencies of suppliers that compete with their own likes."""
    count, root = len(params.floor), np.sqrt(params.effort)
    prices = np.maximum(params.unit_cost + root, params.floor)
    frequencies = np.clip(1 / (2 * count * root), params.min_frequency, params.max_frequency)
    shares, small = np.full_like(root, 1 / count), np.full_like(root, 0.01)
    margins = prices - params.unit_cost
    level = (prices + shares / frequencies).mean()
    xi = (np.eye(count) - 1 / count) * margins * frequencies.T
    parts = (prices, frequencies, shares, small, small, -margins / count, level, xi)
    return np.concatenate([np.ravel(part) for part in parts])


def _minimise(params: Parameters, start: Array, smoothing: float) -> Array:
    from scipy.optimize import LinearConstraint, NonlinearConstraint, minimize  # slow to import

    count = len(params.floor)
    latest: dict[bytes, tuple[Array, Array]] = {}

    def expand(point: Array) -> tuple[Array, Array]:
        """The cost and the equations, with derivatives that a complex step makes exact."""
        if point.tobytes() not in latest:
            rows = _evaluate(params, point[:, None] + 1e-40j * np.eye(point.size), smoothing)
            latest.clear()
            latest[point.tobytes()] = rows[:, 0].real.copy(), rows.imag * 1e40
        return latest[point.tobytes()]

    def cost_and_slope(point: Array) -> tuple[float, Array]:
        rows, slopes = expand(point)
        return rows[0], slopes[0]

    # As constraints, not bounds: SLSQP oversteps bounds by rounding, at which SciPy 1.15 warns.
    lower = LinearConstraint(np.eye(2 * count, start.size), np.append(params.floor, params.min_frequency / 2))
    equations = NonlinearConstraint(lambda x: expand(x)[0][1:], 0, 0, jac=lambda x: expand(x)[1][1:])
    result = minimize(
        cost_and_slope,
        start,
        jac=True,
        method="SLSQP",
        constraints=[equations, lower],
        options={"maxiter": _ITERATION_LIMIT, "ftol": 1e-13},
    )
    return np.asarray(result.x, float)


def _evaluate(params: Parameters, points: Numbers, smoothing: float) -> Numbers:
    """For each column of unknowns, with h = D = 1: the cost, followed by the equations of problem (12).

    ``zeta`` and ``eta`` are the multipliers of a supplier's lowest and highest frequency. Its multiplier of
    Σλ = 1 is ``nu``, and ``xi[i, j]`` is supplier i's multiplier of the condition on supplier j's share.
    """
    count = len(params.floor)
    prices, frequencies, shares, zeta, eta, nu = points[: 6 * count].reshape(6, count, -1)
    level, xi = points[6 * count], points[6 * count + 1 :].reshape(count, count, -1)

    def fischer_burmeister(first: Numbers, second: Numbers) -> Numbers:
        smoothed: Numbers = first + second - np.sqrt(first**2 + second**2 + 2 * smoothing**2)
        return smoothed

    overprice = prices + shares / frequencies - level
    norm = np.sqrt(overprice**2 + shares**2 + 2 * smoothing**2)
    by_overprice = 1 - overprice / norm
    by_share = by_overprice / frequencies + 1 - shares / norm
    own = np.eye(count)[..., None]
    in_frequency = (xi * own).sum(axis=1) * by_overprice * shares / frequencies**2
    in_shares = xi * by_share - nu[:, None] - own * (prices - params.unit_cost)
    rows = [
        total_cost(params, Decisions(prices, frequencies, shares)),
        params.delivery_cost - zeta + eta - in_frequency,
        in_shares.reshape(count**2, -1),
        (xi * by_overprice).sum(axis=1),
        fischer_burmeister(zeta, frequencies - params.min_frequency),
        fischer_burmeister(eta, params.max_frequency - frequencies),
        fischer_burmeister(overprice, shares),
        1 - shares.sum(axis=0),
    ]
    return np.vstack(rows)
