"""The printed tables, tried against the paper's own equations."""

import numpy as np
import pandas as pd

from ....core.demand import Market
from ....core.model import Settings
from ....core.outputs import gather
from ....core.paper import Evidence, Finding
from ....core.solving import solve
from ....core.text import listed
from ....numerics.arrays import Array
from ..model import MODEL
from ..payoffs import Buyer, Sellers
from .printed import PRINTED

STATED_SIZE = 3500  # k in the paper's section 7.1
_LOT = 160  # the Q that the printed numbers imply
_DEFAULTS = Settings.read(MODEL)
_SYMBOLS = {"retail_price": "P", "marketing": "M", "wholesale_price": "V"}


def _table(source: str) -> dict[str, float]:
    return {cell.output: float(cell.text) for cell in PRINTED if cell.source == source}


def _by_seller(key: str) -> Array:
    return gather(_table("Table 2"), key, _DEFAULTS.count("sellers"))


def _sensitivity() -> pd.DataFrame:
    """Tables 4 and 5, with a row for each setting."""
    rows: dict[tuple[str, float, float], dict[str, float]] = {}
    for cell in PRINTED:
        if cell.settings:
            market = Buyer.read(_DEFAULTS.change(cell.settings)).market
            setting = cell.source, float(market.price_elasticity), float(market.marketing_elasticity)
            rows.setdefault(setting, {})[_SYMBOLS[cell.output]] = float(cell.text)
    return pd.DataFrame([{"Source": table, "α": a, "β": b, **row} for (table, a, b), row in rows.items()])


def _market_size() -> Evidence:
    buyers, total = _table("Table 3"), _by_seller("offer").sum()
    price, marketing = buyers["retail_price"], buyers["marketing"]
    market = Buyer.read(_DEFAULTS.change({"market_size": STATED_SIZE})).market
    demand = market.demand(np.array(price), np.array(marketing))
    return Evidence(
        f"Table 2's quantities add up to **{total:.2f}**. At Table 3's $P = {price}$ and $M = {marketing}$, "
        f"the stated $k = {STATED_SIZE}$ gives a demand of **{demand:.2f}**. The ratio is "
        f"{total / demand:.2f}, so the tables were evidently computed with $k = "
        f"{_DEFAULTS['market_size']:.0f}$, which is our default."
    )


def _retail_price() -> Evidence:
    buyers, rows = _table("Table 3"), _sensitivity()
    least = Buyer.read(_DEFAULTS).market.best_response(np.array(buyers["wholesale_price"])).price
    rows["Least P"] = rows["α"] * rows["V"] / (rows["α"] - rows["β"] - 1)
    return Evidence(
        r"Problem 8 sets $P = \alpha c/(\alpha-\beta-1)$, where $c$ is $V$ plus the cost of ordering. "
        f"Even if ordering were free, Table 3's $V = {buyers['wholesale_price']}$ would need a $P$ of at "
        f"least **{least:.2f}**, yet **{buyers['retail_price']}** is printed. In Tables 4 and 5, $P$ is "
        f"below its least possible value in {(rows['P'] < rows['Least P']).sum()} of the {len(rows)} rows.",
        rows[["Source", "α", "β", "V", "P", "Least P"]],
    )


def _sellers_profits() -> Evidence:
    offers, profits = _by_seller("offer"), _by_seller("profit")
    ceiling = _table("Table 3")["wholesale_price"] - _DEFAULTS["unit_cost"][0]
    columns = {"Quantity": offers, "Profit": profits, "Profit per unit": profits / offers}
    return Evidence(
        f"Table 2 gives {len(offers)} identical sellers quantities from {offers.min():g} to "
        f"{offers.max():.1f}. Each earns **{profits.sum() / offers.sum():.4f}** a unit, although $V - C_s$ "
        f"is only **{ceiling:.3f}** before any set-up is paid for. That the figure is the same for all "
        "suggests a single price, as in our completion.",
        pd.DataFrame({"Seller": np.arange(1, len(offers) + 1), **columns}),
    )


def _marketing_ratio() -> Evidence:
    rows = _sensitivity()
    rows["Implied β"] = rows["α"] * rows["M"] / rows["P"]
    market = Market(_DEFAULTS["market_size"], rows["α"].to_numpy(), rows["Implied β"].to_numpy())
    rows["Implied demand"] = market.demand(rows["P"].to_numpy(), rows["M"].to_numpy())
    odd = rows[(rows["Implied β"] - rows["β"]).abs() > 0.005]
    capacity = _DEFAULTS["max_offer"].sum()
    full = rows[(rows["Implied demand"] / capacity - 1).abs() < 0.005]
    return Evidence(
        r"The buyer's rules give $P/M = \alpha/\beta$. That holds in Table 3 and in "
        f"{len(rows) - len(odd)} of the {len(rows)} rows of Tables 4 and 5. The row labelled β = "
        f"{listed(odd['β'])} implies **β = {listed(odd['Implied β'].round(2))}**, which may be an error of "
        f"the scan. At β = {listed(full['Implied β'].round(2))}, the printed prices and our $k$ give a "
        f"demand equal to the sellers' total capacity of {capacity:g}, which supports both readings.",
        rows[["Source", "α", "β", "P", "M", "Implied β", "Implied demand"]],
    )


def _trends() -> Evidence:
    rows = _sensitivity()
    solutions = [solve(_DEFAULTS.change({"α": a, "β": b})) for a, b in zip(rows["α"], rows["β"], strict=True)]
    for key, symbol in _SYMBOLS.items():
        rows[f"Our {symbol}"] = [solution.values[key] for solution in solutions]

    def compare(source: str) -> str:
        part = rows[rows["Source"] == source]
        return "; ".join(
            f"${symbol}$ {_trend(part[symbol])} in print and {_trend(part[f'Our {symbol}'])} here"
            for symbol in _SYMBOLS.values()
        )

    return Evidence(
        f"As α grows, {compare('Table 4')}.\n\nAs β grows, {compare('Table 5')}.\n\nThe printed levels are "
        "not reproduced. Since they break problem 8, no rule for $V$ could give them together.",
        rows[["Source", "α", "β", "P", "Our P", "M", "Our M", "V", "Our V"]],
    )


def _trend(column: "pd.Series[float]") -> str:
    """``falls``, or ``falls then rises``."""
    words = ["rises" if step > 0 else "falls" for step in np.diff(column)]
    return " then ".join(word for place, word in enumerate(words) if words[place - 1 : place] != [word])


def _slips() -> Evidence:
    buyer, seller = Buyer.read(_DEFAULTS), Sellers.read(_DEFAULTS)[0]
    ordering, setup = buyer.order_cost / _LOT, seller.setup_cost / _LOT
    rows = _sensitivity()
    rows["β"] = (rows["α"] * rows["M"] / rows["P"]).round(2)
    bracket = rows["V"] + ordering / (rows["α"] - rows["β"] - 1)
    rows["P with the slip"], rows["M with the slip"] = rows["α"] * bracket, rows["β"] * bracket
    misses = pd.concat([rows[f"{symbol} with the slip"] - rows[symbol] for symbol in "PM"])

    offers, profits, buyers = _by_seller("offer"), _by_seller("profit"), _table("Table 3")
    price = profits.sum() / offers.sum() + seller.unit_cost - setup
    slipped = price + ordering / buyer.market.slack
    margin = (buyer.price_elasticity - buyer.marketing_elasticity) * slipped - price + ordering
    profit = margin * offers.sum() - len(offers) * buyer.holding_rate * price * _LOT
    return Evidence(
        f"Take the printed $V$ as given, and let every lot be $Q = {_LOT}$, so that $A/Q = {ordering:g}$.\n\n"
        r"1. **A bracket is misplaced.** $P = \alpha\big(V + \frac{A_b/Q}{\alpha-\beta-1}\big)$ and the same "
        f"for $M$ with β fit all {len(rows)} rows below to within **{misses.abs().max():.4f}**. Each "
        "row has the β that its $P/M$ implies, and the first is also Table 3.\n"
        "2. **The set-up cost is added, not subtracted.** Table 2's profits are $(V - C_s + A_s/Q)\\,d$ with "
        f"$V$ = **{price:.4f}**; Table 3 prints {buyers['wholesale_price']}.\n"
        "3. **So is the buyer's order cost.** With holding charged in full on each seller's lot, "
        f"$(P - M - V + A_b/Q)\\,D - {len(offers)}\\,iVQ$ is **{profit:.2f}**; Table 3 prints "
        f"{buyers['buyer_profit']}.\n\n"
        "$V$ itself, and the split among the sellers, remain unexplained.",
        rows[["Source", "α", "β", "V", "P", "P with the slip", "M", "M with the slip"]],
    )


def _other_differences() -> Evidence:
    values, seller = solve(_DEFAULTS.change({"bidding": "markups"})).values, Sellers.read(_DEFAULTS)[0]
    break_even = seller.break_even(np.array(values["lot_size_1"]))
    return Evidence(
        "The paper's problem 5 marks up the break-even price $C_s + A_s/Q$. Our bids mark up $C_s$ alone, "
        f"since $Q$ is known only after the award. At the defaults those bases are **{break_even:.3f}** and "
        f"**{seller.unit_cost:g}**. The output “Mark-up earned” is on the paper's base: "
        f"$V = {values['wholesale_price']:.3f}$ is **{values['markup_1']:.3f}** times break-even.\n\n"
        "Our sellers also know each other's costs, which the paper's have to estimate (section 4.1)."
    )


FINDINGS = (
    Finding("The tables use ten times the stated market size", _market_size),
    Finding("The retail price is too low for the wholesale price", _retail_price),
    Finding("The sellers earn more than the price allows", _sellers_profits),
    Finding("One row of Table 5 fits another β", _marketing_ratio),
    Finding("The trends hold in part; the levels cannot", _trends),
    Finding("Three slips give the printed prices and profits", _slips),
    Finding("Our sellers bid on another cost, and know more", _other_differences),
)
