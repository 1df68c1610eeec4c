"""What recomputing the paper shows. Every number is computed, or read from the printed tables."""

import numpy as np
import pandas as pd

from ....core.model import Settings
from ....core.paper import Evidence, Finding
from ....core.solving import solve
from ....core.text import show
from ....numerics.arrays import Array
from ....numerics.maxima import maximise
from ..model import MODEL
from ..parameters import BUYER_LEADS, COOPERATIVE, LEADERSHIP, SELLER_LEADS
from ..payoffs import Decisions, Parameters
from ..solver.curve import cost_that_sells
from .printed import TABULATED, compare, printed_values

_COOPERATING = Settings.read(MODEL, {"regime": COOPERATIVE})


def seller_tables() -> Evidence:
    table = compare(["Table 1", "Table 2"])
    return Evidence(
        f"Of the {len(table)} numbers in Tables 1 and 2, {table['agrees'].sum()} agree with ours to within "
        f"one unit of the last printed digit. The largest difference is {table['gap'].max():.3f}."
    )


def buyer_tables() -> Evidence:
    stated, swapped = (compare(["Table 3", "Table 4"], reading) for reading in (None, TABULATED))
    lots = swapped[swapped["output"] == "lot_size"]
    table = lots[["source", "α", "β"]].rename(columns={"source": "Source"})
    table["Printed Q"] = lots["printed"]
    table["Q by equation 9"] = stated["computed"].round(1)
    table["Q as tabulated"] = lots["computed"].round(1)
    slip, stray = (
        lots[~lots["agrees"] & (lots["source"] == name)].iloc[0] for name in ("Table 4", "Table 3")
    )
    others = swapped[~swapped["agrees"] & (swapped["source"] == "Table 3")]
    column = Settings.read(MODEL, {"regime": BUYER_LEADS, **TABULATED, "price_elasticity": stray["α"]})
    markup, best = column.value("markup"), solve(column).values["buyer_profit"]
    earned = _profit_with_lot(Parameters.read(column), stray["printed"])
    printed_profit = others.loc[others["output"] == "buyer_profit", "printed"].iloc[0]
    return Evidence(
        r"Equation 9 gives $Q=\sqrt{2A_S D\,u/(i\,C_S)}$, and with it "
        f"{stated['agrees'].sum()} of the {len(stated)} numbers in Tables 3 and 4 agree with ours. "
        r"The tables fit $Q=\sqrt{2A_S D\,C_S/(i\,u)}$, in which $u$ and $C_S$ have changed places, and a "
        f"mark-up of $R={markup}$, which the paper does not state. Read that way, "
        f"{swapped['agrees'].sum()} agree.\n\n"
        f"The rest hold two slips. Table 4 has $Q={slip['printed']}$ at β = {slip['β']}, where "
        f"Table 3 has {printed_values('Table 3')['lot_size']} for the same parameters. The α = {stray['α']} "
        f"column of Table 3 has $Q={stray['printed']}$ where we find {stray['computed']:.1f}, but that lot "
        f"and its demand earn the buyer {earned:.2f} against "
        f"the best {best:.2f}, as a grid search could give. Only its profit, printed as {printed_profit}, is "
        "a slip. The lot rule “As tabulated” draws the paper's curves.",
        table.reset_index(drop=True),
    )


def _profit_with_lot(params: Parameters, lot_size: float) -> float:
    """The leading buyer's profit at the demand for which the seller's rule gives ``lot_size``."""
    demand = (lot_size / params.ruled_lot(np.ones(()))) ** 2
    retail = params.market.best_response(cost_that_sells(params.market, demand))
    return float(params.buyer_profit(params.seller_follows(*retail)))


def cooperative_tables() -> Evidence:
    example, column = printed_values("Example 3"), printed_values("Table 5")
    ours = solve(_COOPERATING).values
    labels = [MODEL.output_keys.read(key).label for key in example]
    sources = {"Example 3": example, "Table 5": column, "Equations 16–19": ours}
    table = pd.DataFrame(
        {"Output": labels} | {name: [row.get(key) for key in example] for name, row in sources.items()}
    )
    params, decisions = Parameters.read(_COOPERATING), Decisions.read(example)
    return Evidence(
        f"Equation 16 puts λ above ½ for any demand and lot size, yet Example 3 prints {example['weight']};"
        f" we find {ours['weight']:.4f}. Example 3 and Table 5 also differ at the same parameters: "
        f"$Q={example['lot_size']}$ against {column['lot_size']}.\n\n"
        "Nor is Example 3 Pareto efficient. Its rounded $P$, $M$ and $Q$ earn the seller "
        f"{params.seller_profit(decisions):.1f} and the buyer {params.buyer_profit(decisions):.1f}. At the "
        f"same wholesale price and the same profit for the seller, the buyer could earn "
        f"{_best_at_same_price(params, decisions):.1f}.",
        table.round(4),
    )


def _best_at_same_price(params: Parameters, decisions: Decisions) -> float:
    """The buyer's most over lot sizes, each with the demand that leaves the seller's profit as it is."""
    price, kept = decisions.wholesale_price, params.seller_profit(decisions)

    def buyer_profit(lot_size: Array) -> Array:
        margin = price - params.unit_cost - params.setup_cost / lot_size
        demand = (kept + params.seller_holding * lot_size) / margin
        retail = params.market.best_response(cost_that_sells(params.market, demand))
        return params.buyer_profit(Decisions(*retail, price, lot_size))

    no_margin = params.setup_cost / (price - params.unit_cost)
    return float(maximise(buyer_profit, 1.001 * no_margin, 100 * decisions.lot_size, log=True).value)


def saddle() -> Evidence:
    prices = _COOPERATING["agreed_price"] + np.array([-1, 0, 1])
    deals = [solve(_COOPERATING.change({"agreed_price": price})).values for price in prices]
    weight = deals[1]["weight"]
    low, middle, high = (
        weight * deal["seller_profit"] + (1 - weight) * deal["buyer_profit"] for deal in deals
    )
    return Evidence(
        "The paper reaches its cooperative terms by maximising $Z$, but $Z$ is linear in $V$, and equations "
        f"16–19 describe a saddle. With λ held at {weight:.4f}, $Z$ is {middle:.2f} for the deal at "
        f"$V={prices[1]:g}$, and larger on both sides: {low:.2f} at $V={prices[0]:g}$ and {high:.2f} at "
        f"$V={prices[2]:g}$. So solving the equations does not prove that a deal is efficient. At the "
        "paper's parameters it is; at others, we test it."
    )


def comparisons() -> Evidence:
    found = {name: solve(Settings.read(MODEL, {"regime": name})).values for name in LEADERSHIP}
    deal = found[COOPERATIVE]

    def against(leadership: str) -> str:
        return "; ".join(
            f"${symbol}$ is {'lower' if deal[key] < found[leadership][key] else 'higher'}, "
            f"{show(deal[key])} against {show(found[leadership][key])}"
            for key, symbol in (("retail_price", "P"), ("marketing", "M"), ("lot_size", "Q"))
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
    params, deal = Parameters.read(_COOPERATING), solve(_COOPERATING).values
    as_printed = params.holding_rate * params.unit_cost * params.production_ratio / 2
    excess = float(deal["weight"] * (as_printed - params.seller_holding) * deal["lot_size"])
    return Evidence(
        "Equation 15 has $u\\,C_S$ in the seller's holding cost, where equations 8 and 17 have $C_S/u$. We "
        f"follow those two. At the cooperative terms $Z$ is {deal['joint_objective']:.2f}; equation 15 as "
        f"printed would give {deal['joint_objective'] - excess:.2f}."
    )


FINDINGS = (
    Finding("The tables with the seller leading reproduce", seller_tables),
    Finding("The tables with the buyer leading use another lot rule", buyer_tables),
    Finding("The cooperative numbers do not solve equations 16–19", cooperative_tables),
    Finding("The joint objective is stationary, not at a maximum", saddle),
    Finding("Cooperation does not always lower the lot size", comparisons),
    Finding("Equation 15 has a slip in the seller's holding cost", joint_objective),
)
