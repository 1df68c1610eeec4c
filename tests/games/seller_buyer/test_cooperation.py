import numpy as np
import pytest
from pytest import approx

from engine.core.solving import solve_all
from engine.games.seller_buyer.payoffs import Decisions, Parameters
from engine.games.seller_buyer.solver.cooperation import stationary_terms
from engine.numerics.roots import first_root

from .cases import OFF_FRONTIER, at, random_settings, solve


def equations_16_to_19(params, price, demand, lot_size):
    """The demand and lot size that the paper's equations give back for a trial pair."""
    holding = params.holding_rate * lot_size / 2
    weight = (demand + holding) / (2 * demand + holding)
    fixed = weight * params.setup_cost + (1 - weight) * params.order_cost
    stock = weight * params.unit_cost / params.production_ratio + (1 - weight) * price
    margin = price - params.unit_cost - params.setup_cost / lot_size
    cost = price + params.order_cost / lot_size - weight * margin / (1 - weight)
    return cost, np.sqrt(2 * demand * fixed / (params.holding_rate * stock))


def scanned_demands(params, price):
    """The demand at each root, from a fine scan of Q/D. Equation 17 gives D for each ratio."""
    cycle = np.geomspace(1e-3, 1e6, 20000)
    demand = (equations_16_to_19(params, price, 1, cycle)[1] / cycle) ** 2
    cost, _ = equations_16_to_19(params, price, demand, cycle * demand)
    above = params.market.demand(*params.market.best_response(cost)) > demand
    return demand[1:][np.diff(above)]


def test_the_terms_solve_the_papers_equations():
    points = random_settings(200, seed=3, regime="cooperative")
    solved = [(point, s.values) for point, s in zip(points, solve_all(points), strict=True) if s.values]
    assert len(solved) > 50
    for point, values in solved:
        params = Parameters.read(point)
        cost, lot_size = equations_16_to_19(
            params, point["agreed_price"], values["demand"], values["lot_size"]
        )
        assert (*params.market.best_response(cost), lot_size) == approx(
            (values["retail_price"], values["marketing"], values["lot_size"]), rel=1e-9
        )


def test_the_root_has_the_largest_demand_and_none_is_missed():
    counts = set()
    for point in random_settings(150, seed=4, regime="cooperative"):
        params, price = Parameters.read(point), point["agreed_price"]
        if params.market.bounded:
            roots = scanned_demands(params, price)
            counts.add(len(roots))
            found = params.demand(stationary_terms(params, price))
            assert found == approx(roots.max() if roots.size else np.nan, rel=0.01, nan_ok=True)
    assert counts >= {0, 2}


def test_a_stationary_point_off_the_frontier_is_no_equilibrium():
    solution = solve(**OFF_FRONTIER)
    assert (solution.status, solution.values) == ("no-equilibrium", {})
    assert "not on the Pareto frontier" in solution.reason


def test_the_terms_quoted_in_the_reason_are_better_for_the_buyer_and_as_good_for_the_seller():
    params, reason = Parameters.read(at(**OFF_FRONTIER)), solve(**OFF_FRONTIER).reason
    stationary = stationary_terms(params, np.array(OFF_FRONTIER["agreed_price"]))
    quoted = Decisions(*(float(reason.split(f"{symbol} = ")[1].split()[0].rstrip(",")) for symbol in "PMVQ"))
    assert params.seller_profit(quoted) == approx(params.seller_profit(stationary), rel=1e-3)
    assert params.buyer_profit(quoted) > params.buyer_profit(stationary) + 0.5
    assert "With wholesale price V = 0," in reason


@pytest.mark.parametrize(("key", "inside"), [("agreed_price", 4), ("market_size", 3500)])
def test_no_point_is_unsolved_where_the_root_leaves_the_frontier(key, inside):
    outside = OFF_FRONTIER[key]
    statuses = set()
    for _ in range(40):
        middle = (inside + outside) / 2
        status = solve(**OFF_FRONTIER | {key: middle}).status
        statuses.add(status)
        inside, outside = (middle, outside) if status == "equilibrium" else (inside, middle)
    assert statuses == {"equilibrium", "no-equilibrium"}


def test_first_root_passes_a_peak_that_falls_short_and_stops_at_the_next():
    def wave(x):
        return np.sin(x) + x / 10 - 1.5, np.cos(x) + 0.1

    root, cut_short = first_root(wave, np.zeros(2), np.array([100, 5]), curvature=1)
    assert wave(root)[0] == approx(0, abs=1e-12)
    assert wave(np.linspace(0, root, 1000)[:-1])[0].max() < 0
    assert np.isnan(cut_short)
