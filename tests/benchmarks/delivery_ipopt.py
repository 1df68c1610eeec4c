"""The exact solver against the delivery paper's own problem (12) on IPOPT, along a sweep of K₂.

Run it with ``python -m tests.benchmarks.delivery_ipopt``. It needs CasADi (``pip install casadi``), which
nothing else does. IPOPT's problem is built once, outside the timing, with exact derivatives, and each
point starts from the last one's answer. Our time is all of ``engine.sweep``, its check included.

IPOPT runs twice. In problem (12) as printed, only the smoothed equations hold the frequencies above 0, and
with many suppliers IPOPT strays past that pole and loses its way. The targets are set against that run. The
second run adds the bound r ≥ l/2, which changes no solution and makes IPOPT a much stronger rival.
"""

import statistics
import sys
import time
from collections import defaultdict

import casadi
import numpy as np

import engine

HOLDING, DEMAND, UNIT_COST, DELIVERY_COST, MARGIN, LOWEST, HIGHEST = 1.0, 1.0, 0.2, 0.1, 0.1, 0.1, 2.0
SMOOTHING = 1e-5
TOLERANCE = 1e-6  # on the equations of a feasible answer, and on costs that count as equal
REPEATS = 7
# Suppliers, points, the last K₂, and the least ratio of times that is wanted.
SWEEPS = ((2, 101, 0.4, 10), (10, 21, 0.4, 10), (2, 101, 1.0, None))
RIVALS = {"as printed": -np.inf, "r ≥ l/2": LOWEST / 2}


def fischer_burmeister(first, second):
    return first + second - casadi.sqrt(first**2 + second**2 + 2 * SMOOTHING**2)


def build(count):
    """Problem (12), with the delivery costs as its parameter."""
    price, frequency, share, zeta, eta, nu, delivery_cost = (casadi.SX.sym(name, count) for name in "prlzenK")
    level, xi = casadi.SX.sym("v"), casadi.SX.sym("xi", count, count)
    allocation = fischer_burmeister((price + HOLDING * share / frequency) * DEMAND - level, share)
    by_frequency = casadi.diag(casadi.jacobian(allocation, frequency))
    by_share = casadi.diag(casadi.jacobian(allocation, share))
    in_shares = xi @ casadi.diag(by_share) - casadi.repmat(nu, 1, count)
    equations = casadi.vertcat(
        delivery_cost - zeta + eta + casadi.diag(xi) * by_frequency,
        casadi.vec(in_shares - casadi.diag((price - UNIT_COST) * DEMAND)),
        xi @ casadi.jacobian(allocation, level),
        fischer_burmeister(zeta, frequency - LOWEST),
        fischer_burmeister(eta, HIGHEST - frequency),
        allocation,
        1 - casadi.sum1(share),
    )
    problem = {
        "x": casadi.vertcat(price, frequency, share, zeta, eta, nu, level, casadi.vec(xi)),
        "p": delivery_cost,
        "f": DEMAND * casadi.sum1(price * share + HOLDING * share**2 / (2 * frequency)),
        "g": equations,
    }
    options = {
        "print_level": 0,
        "sb": "yes",
        "warm_start_init_point": "yes",
        "mu_init": 1e-6,
        "max_iter": 500,
    }
    return casadi.nlpsol("problem_12", "ipopt", problem, {"ipopt": options, "print_time": False})


def symmetric_start(count):
    """The best equal terms for identical suppliers, which solve the sweep's first point."""
    margin = np.sqrt(HOLDING * count * DELIVERY_COST / (2 * DEMAND * (count - 1)))
    frequency = margin * DEMAND * (count - 1) / (count**2 * DELIVERY_COST)
    level = DEMAND * (UNIT_COST + margin + HOLDING / (count * frequency))
    each = [UNIT_COST + margin, frequency, 1 / count, 0, 0, -margin * DEMAND / count]
    xi = (np.eye(count) - 1 / count) * margin * frequency / HOLDING
    return np.concatenate([np.repeat(each, count), [level], xi.ravel()])


def sweep_ipopt(solver, count, values, least_frequency):
    """IPOPT's cost at each K₂; NaN where its answer is not feasible."""
    start = {"x0": symmetric_start(count)}
    lower = np.full(start["x0"].size, -np.inf)
    lower[: 2 * count] = np.repeat([UNIT_COST + MARGIN, least_frequency], count)
    delivery_costs, costs = np.full(count, DELIVERY_COST), []
    for value in values:
        delivery_costs[1] = value
        result = solver(**start, p=delivery_costs, lbx=lower, lbg=0, ubg=0)
        feasible = float(casadi.norm_inf(result["g"])) < TOLERANCE
        costs.append(float(result["f"]) if feasible else np.nan)
        if feasible:
            start = {"x0": result["x"], "lam_x0": result["lam_x"], "lam_g0": result["lam_g"]}
    return np.array(costs)


def timed(function, *arguments, **keywords):
    start = time.process_time()
    result = function(*arguments, **keywords)
    return time.process_time() - start, result


def compare(count, points, last, wanted):
    """Prints one sweep's times and misses. True if no cost of ours is missing or above IPOPT's."""
    solver, values = build(count), np.linspace(DELIVERY_COST, last, points)
    times, costs = defaultdict(list), {}
    for _ in range(REPEATS):  # in turns, so that all meet the same load
        seconds, table = timed(engine.sweep, "delivery", "delivery_cost_2", values, suppliers=count)
        times["exact"].append(seconds)
        for name, least_frequency in RIVALS.items():
            seconds, costs[name] = timed(sweep_ipopt, solver, count, values, least_frequency)
            times[name].append(seconds)
    ours, faults = statistics.median(times["exact"]), (table["status"] != "equilibrium").sum()
    target = f" (at least {wanted}× wanted against the problem as printed)" if wanted else ""
    print(f"{count} suppliers, K₂ from {DELIVERY_COST} to {last}, {points} points{target}")
    print(f"  exact             {ours * 1e3:7.1f} ms; unsolved at {faults} points")
    for name in RIVALS:
        theirs, excess = statistics.median(times[name]), costs[name] / table["total_cost"].to_numpy() - 1
        beaten = (excess < -TOLERANCE).sum()
        faults += beaten
        print(
            f"  IPOPT, {name:10} {theirs * 1e3:7.1f} ms, {theirs / ours:5.1f}× ours; "
            f"misses the optimum at {(excess > TOLERANCE).sum()} points "
            f"(by up to {max(0, np.nanmax(excess)):.2%}), "
            f"infeasible at {np.isnan(excess).sum()}, cheaper than ours at {beaten}"
        )
    return not faults


def main():
    engine.sweep("delivery", "demand", [1])  # the first table imports pandas
    sound = [compare(*sweep) for sweep in SWEEPS]
    return 0 if all(sound) else 1


if __name__ == "__main__":
    sys.exit(main())
