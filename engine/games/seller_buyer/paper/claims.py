"""What Section 4 of the paper says about cooperation: its comparisons, and its route from λ to V."""

import math

import numpy as np
import pandas as pd

from ....core.charts import NEUTRAL, Axis, Chart, Line, Panel, Rule
from ....core.demand import UNBOUNDED
from ....core.model import Settings
from ....core.paper import Evidence
from ....core.parameters import LARGEST, SMALLEST
from ....core.solving import solve, solve_all
from ....core.text import show
from ....numerics.arrays import Array
from ..model import MODEL
from ..parameters import BUYER, BUYER_LEADS, COOPERATIVE, PER_UNIT, REGIMES, SELLER, SELLER_LEADS
from ..payoffs import Firms, Terms
from ..solver.cooperation import seller_weight, stationary_terms, terms_at_weight
from ..solver.outcomes import outputs, rows

_COMPARED = {"retail_price": "P", "marketing": "M", "lot_size": "Q"}
_COLUMNS = {"wholesale_price": "V", **_COMPARED, SELLER.payoff: "Π_{S}", BUYER.payoff: "Π_{b}"}


def comparisons() -> Evidence:
    found = {regime: solve(Settings.read(MODEL, {"regime": regime})).values for regime in REGIMES}
    deal = found[COOPERATIVE]

    def against(regime: str) -> str:
        return "; ".join(
            f"${symbol}$ is {'lower' if deal[key] < found[regime][key] else 'higher'}, "
            f"{show(deal[key])} against {show(found[regime][key])}"
            for key, symbol in _COMPARED.items()
        )

    return Evidence(
        "Section 4 says that cooperation lowers $P$, $M$ and $Q$. Equations 20–21 compare $P$ and $M$ at the "
        "same $V$ and $Q$, although these differ between the games. The argument for $Q$ rests on equation "
        "9, which holds only when the buyer leads. At the paper's parameters, with "
        f"$V={deal['wholesale_price']:g}$ agreed:\n\n"
        f"- Compared with the buyer leading, {against(BUYER_LEADS)}.\n"
        f"- Compared with the seller leading, {against(SELLER_LEADS)}."
    )


def joint_objective() -> Evidence:
    settings = Settings.read(MODEL, {"regime": COOPERATIVE})
    firms, deal = Firms.read(settings), solve(settings).values
    as_printed = firms.holding_rate * firms.unit_cost * firms.production_ratio / 2
    excess = float(deal["weight"] * (as_printed - firms.seller_holding) * deal["lot_size"])
    return Evidence(
        "Equation 15 has $u\\,C_S$ in the seller's holding cost, where equations 8 and 17 have $C_S/u$. We "
        f"follow those two. At the cooperative terms $Z$ is {deal['joint_objective']:.2f}; equation 15 as "
        f"printed would give {deal['joint_objective'] - excess:.2f}."
    )


def from_weight_to_price(settings: Settings) -> Evidence:
    """The paper's second route: fix λ, and solve equations 16–19 for V and the rest."""
    firms = Firms.read(settings)
    if firms.market.size == 0:
        return Evidence("With a market size of 0 there is no demand, and so no deal at any weight.")
    if not firms.market.bounded:
        return Evidence(UNBOUNDED)
    with np.errstate(all="ignore"):  # extreme settings overflow, and those cells are left empty
        weights = _weights(firms, settings["agreed_price"])
        deals = rows(outputs(firms, terms_at_weight(firms, weights)))
        fine = np.linspace(weights[0], weights[-1], 91)
        prices = terms_at_weight(firms, fine).wholesale_price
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


def _weights(firms: Firms, agreed_price: Array) -> Array:
    """Evenly spaced round weights above ½, around the one that the agreed price implies if there is one."""
    excess = float(seller_weight(firms, stationary_terms(firms, agreed_price))) - 0.5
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
        values = checked.get(deal["wholesale_price"])
        if values is None:
            return "V is negative" if deal["wholesale_price"] < 0 else "V is out of range"
        if not values or not all(math.isclose(values[key], deal[key], rel_tol=1e-3) for key in Terms._fields):
            return "not the game's deal"
        losers = [role.name for role in (SELLER, BUYER) if values[role.payoff] < 0]
        return f"efficient; {losers[0]} loses" if losers else "efficient"

    return [verdict(deal) for deal in deals]
