"""The paper's second route to a deal (Section 4): from the seller's weight λ to the price V."""

import math

import numpy as np
import pandas as pd

from ....core.charts import NEUTRAL, Axis, Chart, Line, Panel, Rule
from ....core.demand import UNBOUNDED
from ....core.model import Settings
from ....core.paper import Evidence
from ....core.parameters import LARGEST, SMALLEST
from ....core.solving import solve_all
from ....numerics.arrays import Array
from ..parameters import BUYER, COOPERATIVE, PER_UNIT, SELLER
from ..payoffs import DECISION_KEYS, Decisions, Parameters, outputs, rows
from ..solver.cooperation import joint_cost, seller_weight, stationary_terms

_SYMBOLS = {"wholesale_price": "V", "retail_price": "P", "marketing": "M", "lot_size": "Q"}
_COLUMNS = {**_SYMBOLS, SELLER.payoff: "Π_{S}", BUYER.payoff: "Π_{b}"}


def from_weight_to_price(settings: Settings) -> Evidence:
    """The paper's second route: fix λ, and solve equations 16–19 for V and the rest."""
    params = Parameters.under(None, settings)
    if params.market.size == 0:
        return Evidence("With a market size of 0 there is no demand, and so no deal at any weight.")
    if not params.market.bounded:
        return Evidence(UNBOUNDED)
    with np.errstate(all="ignore"):  # extreme settings overflow, and those cells are left empty
        weights = _weights(params, settings["agreed_price"])
        deals = rows(outputs(params, terms_at_weight(params, weights)))
        fine = np.linspace(weights[0], weights[-1], 91)
        prices = terms_at_weight(params, fine).wholesale_price
    table = pd.DataFrame(
        {"λ": f"{weight:.15g}"} | {symbol: deal[key] for key, symbol in _COLUMNS.items()} | {"Check": verdict}
        for weight, deal, verdict in zip(weights, deals, _verdicts(settings, deals), strict=True)
    )
    marks = (
        Line("Solution of equations 16–19", fine, np.where(np.isfinite(prices), prices, np.nan), NEUTRAL),
        Rule("y", float(settings["agreed_price"]), "Agreed V"),
    )
    panel = Panel("", Axis("Seller's weight λ (share)"), Axis(f"Wholesale price V ({PER_UNIT})"), marks)
    return Evidence(
        "The cooperative game fixes $V$ and solves equations 16–19 for the seller's weight λ. The paper "
        "offers a second route: fix λ, and solve them for $V$. Each λ between ½ and 1 has one solution, and "
        "no other λ has any. A solution need not be a good deal, so each row is compared with the checked "
        "cooperative game at its $V$.",
        table,
        Chart("The wholesale price that each weight implies", [panel]),
    )


def _weights(params: Parameters, agreed_price: Array) -> Array:
    """Evenly spaced round weights above ½, around the one that the agreed price implies if there is one."""
    excess = float(seller_weight(params, stationary_terms(params, agreed_price))) - 0.5
    wanted = max(excess / 4, 1e-12) if math.isfinite(excess) else 0.05
    power = 10.0 ** math.floor(math.log10(wanted))
    step = max(multiple * power for multiple in (0.5, 1, 2, 5) if multiple * power <= wanted)
    weights: Array = np.array([round(0.5 + step * count, 14) for count in range(1, 12)])
    return weights[weights < 1]


def _verdicts(settings: Settings, deals: list[dict[str, float]]) -> list[str]:
    prices = [deal["wholesale_price"] for deal in deals]
    allowed = [price for price in prices if SMALLEST <= price <= LARGEST]
    points = [settings.change({"regime": COOPERATIVE, "agreed_price": price}) for price in allowed]
    checked = {price: found.values for price, found in zip(allowed, solve_all(points), strict=True)}

    def verdict(deal: dict[str, float]) -> str:
        if (values := checked.get(deal["wholesale_price"])) is None:
            return "V is negative" if deal["wholesale_price"] < 0 else "V is out of range"
        if not values or not all(math.isclose(values[key], deal[key], rel_tol=1e-3) for key in DECISION_KEYS):
            return "not the game's deal"
        losers = [role.name for role in (SELLER, BUYER) if values[role.payoff] < 0]
        return f"efficient; {losers[0]} loses" if losers else "efficient"

    return [verdict(deal) for deal in deals]


def terms_at_weight(params: Parameters, weight: Array) -> Decisions:
    """The one root with a given λ in (½, 1). Equation 16 gives y, and equation 17 is linear in V."""
    charge = (2 * weight - 1) / (1 - weight)
    retail = params.market.best_response(joint_cost(params, charge))
    lot_size = 2 * charge * params.market.demand(*retail) / params.holding_rate
    fixed_cost = params.order_cost + (1 + charge) * params.setup_cost
    stock_cost = (1 + charge) * params.unit_cost / params.production_ratio
    return Decisions(*retail, fixed_cost / (charge * lot_size) - stock_cost, lot_size)
