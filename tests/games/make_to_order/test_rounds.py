import numpy as np
import pytest

from engine.games.make_to_order.solver.quotes import Quotes

from .helpers import CYCLE, HEAVY_PENALTIES, TWO_EQUILIBRIA, settings, solved

# Below y = 2, the replies settle in a narrow stretch of w that a long step would pass.
NARROW = {
    "retailers": 1, "wholesale_rule": "half-price", "production_rate": 1.7037, "service_level": 0.6079,
    "max_lead_time": 34, "late_penalty": 580, "customer_penalty": 448, "price_elasticity": 1.9389,
    "lead_time_elasticity": 0.2165, "usage": 0.25, "component_price": 68.4,
}  # fmt: skip
# Unequal γ let a long step set L swinging, though the plain replies settle.
SWINGING = {
    "retailers": 3, "production_rate": 0.9035, "service_level": 0.8132, "max_lead_time": 32.8,
    "late_penalty": 240.6124, "customer_penalty": 685.5772, "usage": 0.25, "component_price": 22.843,
    "price_elasticity_1": 2.3534, "price_elasticity_2": 2.4223, "price_elasticity_3": 1.933,
    "lead_time_elasticity_1": 1.274, "lead_time_elasticity_2": 0, "lead_time_elasticity_3": 0.0394,
    "market_size_1": 1590483768, "market_size_2": 6656774, "market_size_3": 185558328,
}  # fmt: skip


def plain_replies(point, rounds):
    """The paper's iteration for period 1, with L from a fine grid: w and L after each round."""
    rate, y, gamma = point["production_rate"], point["price_elasticity"], point["lead_time_elasticity"]
    late, customer = point["late_penalty"][0], point["customer_penalty"][0]
    cost = point["usage"] @ point["component_price"][:, 0]
    quotes = np.geomspace(-np.log(1 - point["service_level"]) / rate, point["max_lead_time"], 40_001)
    lateness, decay = np.exp(-rate * quotes) / rate, quotes ** -gamma[:, None]
    wholesale, choice, path = cost, 0, []
    for _ in range(rounds):
        prices = np.maximum(wholesale, y * (wholesale + (customer - late) * lateness[choice]) / (y - 1))
        wholesale = (prices.min() + cost * (point.choice("wholesale_rule") == "equal-margin")) / 2
        choice = np.argmax((wholesale - cost - late * lateness) * (point["market_size"] * prices**-y @ decay))
        path.append((wholesale, quotes[choice]))
    return np.array(path)


@pytest.mark.parametrize("changes", [{}, HEAVY_PENALTIES, TWO_EQUILIBRIA, NARROW, SWINGING])
def test_the_answer_is_where_the_plain_replies_end(changes):
    solution, path = solved(**changes), plain_replies(settings(**changes), 800)
    assert [solution.values["wholesale_price_1"], solution.values["lead_time_1"]] == pytest.approx(
        path[-1], rel=3e-3
    )
    kept = np.column_stack([solution.detail.decisions.wholesale_price, solution.detail.decisions.lead_time])[
        1:
    ]
    assert kept == pytest.approx(path[: len(kept)], rel=3e-3)


def test_a_reported_cycle_is_one_of_the_plain_replies():
    assert np.ptp(plain_replies(settings(**CYCLE), 400)[-50:, 1]) > 0.1
    assert np.ptp(solved(**CYCLE).detail.decisions.lead_time[-20:]) > 0.1


@pytest.mark.parametrize("retailers", [1, 2, 5])
def test_the_best_quote_beats_a_fine_grid(retailers):
    draw, rows = np.random.default_rng(retailers), 300
    rate, penalty = draw.uniform(0.2, 10, (rows, 1)), draw.uniform(0, 800, (rows, 1))
    shortest = 10 ** draw.uniform(-3, 0.5, (rows, 1)) / rate
    longest = shortest * 10 ** draw.uniform(0, 4, (rows, 1))
    gamma = draw.uniform(-0.3, 1.5, (rows, retailers)).clip(0)
    margin, log_demand = penalty / rate * draw.uniform(-0.1, 2, (rows, 1)), draw.normal(0, 3, gamma.shape)

    def profit(quote):
        output = (np.exp(log_demand)[..., None] * quote[:, None] ** -gamma[..., None]).sum(axis=1)
        return (margin - penalty * np.exp(-rate * quote) / rate) * output

    with np.errstate(all="ignore"):
        best = Quotes.between(shortest, longest, rate, penalty, gamma).best_response(margin, log_demand)
    on_grid = profit(shortest * (longest / shortest) ** np.linspace(0, 1, 3000)).max(axis=1)
    assert (profit(best)[:, 0] >= on_grid - 1e-10 * np.abs(on_grid)).all()
    assert ((shortest <= best) & (best <= longest)).all()
    assert ((shortest < best) & (best < longest)).sum() > 20
