"""What recomputing the paper shows. Every number is computed, or read from the printed tables."""

import numpy as np
import pandas as pd

from ....core.model import Settings
from ....core.paper import Evidence, Finding
from ....core.solving import solve
from ....numerics.arrays import Array
from ....numerics.maxima import maximise
from ..model import MODEL
from ..parameters import BUYER_LEADS, COOPERATIVE
from ..payoffs import Firms, Terms
from ..solver.curve import cost_that_sells
from .claims import comparisons, joint_objective
from .printed import TABULATED, compare, printed_values

_COOPERATING = Settings.read(MODEL, {"regime": COOPERATIVE})
_COLUMN = ["source", "α", "β"]


def seller_tables() -> Evidence:
    table = compare(["Table 1", "Table 2"])
    return Evidence(
        f"Of the {len(table)} numbers in Tables 1 and 2, {table['agrees'].sum()} agree with ours to within "
        f"one unit of the last printed digit. The largest difference is {table['gap'].max():.3f}."
    )


def buyer_tables() -> Evidence:
    stated, swapped = (compare(["Table 3", "Table 4"], reading) for reading in (None, TABULATED))
    lots = swapped[swapped["output"] == "lot_size"]
    table = lots[_COLUMN].rename(columns={"source": "Source"})
    table["Printed Q"] = lots["printed"]
    table["Q by equation 9"] = stated["computed"].round(1)
    table["Q as tabulated"] = lots["computed"].round(1)
    slip, stray = (
        lots[~lots["agrees"] & (lots["source"] == name)].iloc[0] for name in ("Table 4", "Table 3")
    )
    others = swapped[~swapped["agrees"] & (swapped["source"] == "Table 3")]
    column = Settings.read(MODEL, {"regime": BUYER_LEADS, **TABULATED, "price_elasticity": stray["α"]})
    markup, best = column.value("markup"), solve(column).values["buyer_profit"]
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
        f"and its demand earn the buyer {_profit_with_lot(Firms.read(column), stray['printed']):.2f} against "
        f"the best {best:.2f}, as a grid search could give. Only its profit, printed as {printed_profit}, is "
        "a slip. The lot rule “As tabulated” draws the paper's curves.",
        table.reset_index(drop=True),
    )


def _profit_with_lot(firms: Firms, lot_size: float) -> float:
    """The leading buyer's profit at the demand for which the seller's rule gives ``lot_size``."""
    demand = (lot_size / firms.ruled_lot(np.ones(()))) ** 2
    retail = firms.market.best_terms(cost_that_sells(firms.market, demand))
    return float(firms.buyer_profit(firms.seller_follows(*retail)))


def cooperative_tables() -> Evidence:
    example, column = printed_values("Example 3"), printed_values("Table 5")
    ours = solve(_COOPERATING).values
    labels = [MODEL.output_keys.read(key).label for key in example]
    sources = {"Example 3": example, "Table 5": column, "Equations 16–19": ours}
    table = pd.DataFrame(
        {"Output": labels} | {name: [row.get(key) for key in example] for name, row in sources.items()}
    )
    firms, terms = Firms.read(_COOPERATING), Terms.read(example)
    return Evidence(
        f"Equation 16 puts λ above ½ for any demand and lot size, yet Example 3 prints {example['weight']};"
        f" we find {ours['weight']:.4f}. Example 3 and Table 5 also differ at the same parameters: "
        f"$Q={example['lot_size']}$ against {column['lot_size']}.\n\n"
        "Nor is Example 3 Pareto efficient. Its rounded $P$, $M$ and $Q$ earn the seller "
        f"{firms.seller_profit(terms):.1f} and the buyer {firms.buyer_profit(terms):.1f}. At the same "
        f"wholesale price and the same profit for the seller, the buyer could earn "
        f"{_best_at_same_price(firms, terms):.1f}.",
        table.round(4),
    )


def _best_at_same_price(firms: Firms, terms: Terms) -> float:
    """The buyer's most over lot sizes, each with the demand that leaves the seller's profit as it is."""
    price, kept = terms.wholesale_price, firms.seller_profit(terms)

    def buyer_profit(lot_size: Array) -> Array:
        margin = price - firms.unit_cost - firms.setup_cost / lot_size
        demand = (kept + firms.seller_holding * lot_size) / margin
        retail = firms.market.best_terms(cost_that_sells(firms.market, demand))
        return firms.buyer_profit(Terms(*retail, price, lot_size))

    no_margin = firms.setup_cost / (price - firms.unit_cost)
    return float(maximise(buyer_profit, 1.001 * no_margin, 100 * terms.lot_size, log=True).value)


def saddle() -> Evidence:
    agreed = float(_COOPERATING["agreed_price"])
    prices = agreed + np.array([-1, 0, 1])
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


FINDINGS = (
    Finding("The tables with the seller leading reproduce", seller_tables),
    Finding("The tables with the buyer leading use another lot rule", buyer_tables),
    Finding("The cooperative numbers do not solve equations 16–19", cooperative_tables),
    Finding("The joint objective is stationary, not at a maximum", saddle),
    Finding("Cooperation does not always lower the lot size", comparisons),
    Finding("Equation 15 has a slip in the seller's holding cost", joint_objective),
)
