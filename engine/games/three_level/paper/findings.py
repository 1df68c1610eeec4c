"""What recomputing Table 1 shows. Every number is worked out when a finding is asked for."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from ....core.charts import Chart
from ....core.model import Batch, Settings
from ....core.paper import Evidence, Finding
from ....core.solving import solve, solve_all
from ....core.text import listed, show
from ....numerics.arrays import Array
from ....numerics.maxima import maximise
from ..model import MODEL
from ..payoffs import Decisions, Parameters, product_earnings, profits, read_point
from ..solver.best_responses import best_deliveries
from ..solver.margins import best_cycle
from ..solver.pricing_out import pricing_out
from ..solver.rounds import best_response_rounds
from ..teaching.drawings import firm_panel, round_panels
from .printed import Row, by_firm, printed_rows

_EQUATION_31 = r"G_m = W - \frac{W - h_{mp}T(1+1/k)/2}{2 - \frac{eT}{P}(h_{mp} - \sum_v \delta h_{mr})}"
_SETUP_STEPS = 50


def _numbers(values: Array) -> str:
    return listed(map(show, values.tolist()))


def _not_an_equilibrium() -> Evidence:
    rows = printed_rows()
    base, gains, players = rows[0], [row.gains for row in rows], rows[0].settings.players
    earned = by_firm(profits(*base.point))
    table = pd.DataFrame(
        {
            "Firm": [player.label for player in players],
            "Profit at the base row": [round(earned[player.id]) for player in players],
        }
        | {
            f"Gain, {row.name.replace('Base', 'base row')}": [round(gain[player.id]) for player in players]
            for row, gain in zip(rows, gains, strict=True)
        }
    )
    gain = {player: f"{amount:,.0f}" for player, amount in gains[0].items()}
    text = (
        "At an equilibrium no firm can gain by changing its own decisions. We put the printed prices, whole "
        "numbers and cycle into the paper's payoffs (1), (7) and (11), and searched each firm's choices with "
        "the others held still. At the base row the retailers are at their best: neither gains more than "
        f"{max(gains[0]['retailer_1'], gains[0]['retailer_2']):.2f} a year. But supplier 1 gains "
        f"**{gain['supplier_1']}** on a profit of {earned['supplier_1']:,.0f}, supplier 2 gains "
        f"**{gain['supplier_2']}**, supplier 3 **{gain['supplier_3']}** and the manufacturer "
        f"**{gain['manufacturer']}**. The table gives the gains at all four rows."
    )
    panel = firm_panel("Base row of Table 1", "Gain", players, [gains[0][player.id] for player in players])
    return Evidence(text, table, Chart("What each firm gains by leaving the printed point", [panel]))


def _why_they_differ() -> Evidence:
    base = printed_rows()[0]
    params, printed = base.point
    _, equilibrium = read_point(base.settings, solve(base.settings).values)
    rounds = best_response_rounds(params, printed.sold, printed)
    end = rounds.decisions.demand[-1]
    text = (
        "The printed margins upstream are too thin to be best replies. The manufacturer's are "
        f"{_numbers(printed.manufacturer_margin)}, against {_numbers(equilibrium.manufacturer_margin)} at "
        "the equilibrium, so the printed prices are too low and the demands too high. The printed cycle "
        f"of {show(printed.cycle[0])} years is not the manufacturer's best either: at the printed demands, "
        f"equation 25 gives {show(best_cycle(params, printed.demand, printed.deliveries)[0])}.\n\n"
        "The paper's own algorithm, with equation 31 corrected, does not stay at the printed point. Started "
        f"there, it stops after {len(rounds.decisions.cycle) - 1} rounds at demands of "
        f"{_numbers(end)}, within {np.abs(end / equilibrium.demand - 1).max():.3%} of our equilibrium. "
        "The paper does not say enough about its computation for us to tell which step led to its table."
    )
    caption = "Round 0 is the base row of Table 1. Hollow markers are the equilibrium."
    panels = round_panels(params, equilibrium, rounds)
    return Evidence(text, chart=Chart("The nested algorithm, from the printed point", panels, caption))


def _recomputed(row: Row, deliveries: Array) -> Iterator[tuple[str, str, float, int, int]]:
    """Each printed profit, beside the payoff at the printed decisions as stated and with 1/k for k."""
    params, printed = row.point
    stated = by_firm(profits(params, replace(printed, deliveries=deliveries)))
    swapped = by_firm(profits(params, replace(printed, deliveries=1 / deliveries)))
    for firm in row.settings.players:
        yield row.name, firm.label, row.values[firm.payoff], round(stated[firm.id]), round(swapped[firm.id])


def _what_follows() -> Evidence:
    rows = printed_rows()
    params, decisions = rows[1].point
    corrected = best_deliveries(params, decisions)
    deliveries = [corrected if row is rows[1] else row.point[1].deliveries for row in rows]
    table = pd.DataFrame(
        [line for row, k in zip(rows, deliveries, strict=True) for line in _recomputed(row, k)],
        columns=["Row", "Firm", "Printed profit", "As stated", "With k and 1/k swapped"],
    )
    suppliers = table["Firm"].str.startswith("Supplier")
    stated, swapped = ((table[column] / table["Printed profit"] - 1).abs() for column in table.columns[3:])
    demands = max(
        abs(demand / row.values[f"demand_{number}"] - 1)
        for row in rows
        for number, demand in enumerate(row.point[1].demand, 1)
    )
    text = (
        f"The printed demands follow from the printed prices to within {demands:.2%}, and the suppliers' "
        f"profits to within {stated[suppliers].max():.1%}, as prices rounded to two decimals allow. "
        "That confirms our reading of δ, with the product first.\n\n"
        "The retailers' and the manufacturer's profits miss by up to "
        f"{stated[~suppliers].max():.0%}. With $k$ and $1/k$ swapped in (1) and (7) they agree to within "
        f"{swapped[~suppliers].max():.1%}. For the $e_1$ row we use $k$ = {_numbers(deliveries[1])}, as "
        f"equation 18 gives; the {_numbers(decisions.deliveries)} in our copy may be a fault of the "
        "scan. That copy also labels the last row $c_{m1}$, but the text and the value, "
        f"{rows[3].point[0].material_cost[0] / params.material_cost[0]:g} times "
        f"{params.material_cost[0]:g}, make it $c_{{s1}}$."
    )
    return Evidence(text, table)


def _misprints() -> Evidence:
    base = printed_rows()[0]
    params, decisions = read_point(base.settings, solve(base.settings).values)
    ceiling = decisions.manufacturer_margin + decisions.demand / params.price_sensitivity
    stock = params.product_holding * decisions.cycle * (1 + 1 / decisions.deliveries) / 2
    holding_gap = params.product_holding - params.input_holding
    bend = params.price_sensitivity * decisions.cycle / params.capacity * holding_gap

    def payoff(margins: Array) -> Array:
        demand = params.price_sensitivity * (ceiling - margins.T)
        return product_earnings(params, margins.T, demand, decisions.deliveries, decisions.cycle).T

    table = pd.DataFrame(
        {
            "Product": [1, 2],
            "Equation 31 as printed": ceiling - (ceiling - stock) / (2 - stock - bend),
            "Corrected": ceiling - (ceiling - stock) / (2 - bend),
            "Search of payoff (7)": maximise(payoff, 0, ceiling).at,
        }
    )
    text = (
        "Equations 28 and 31 carry an extra term in $T(1+1/k)$, which differentiating (7) does not give. "
        "With $W$ the margin at which demand ends, the manufacturer's best margin is\n\n"
        f"$$\n{_EQUATION_31}\n$$\n\n"
        "or lies at a bound if the denominator is not positive. At our base equilibrium the printed formula "
        f"gives margins of {_numbers(table.iloc[:, 1].to_numpy())} and the corrected one "
        f"{_numbers(table['Corrected'].to_numpy())}. A direct search of the payoff finds "
        f"{_numbers(table.iloc[:, 3].to_numpy())}."
    )
    return Evidence(text, table.round(4))


def _changes(points: list[Mapping[str, float]]) -> list[dict[str, float]]:
    """From the base case to each of the others."""
    return [{key: value - points[0][key] for key, value in point.items()} for point in points[1:]]


def _gains_from_dearer_setups(start: Settings, end: Settings) -> tuple[int, int, float]:
    """In small steps: how often a supplier gains, how often as a whole number steps, and its largest gain."""
    costs = np.linspace(start["setup_cost"], end["setup_cost"], _SETUP_STEPS + 1).tolist()
    path = pd.DataFrame([one.values for one in solve_all([start.change({"setup_cost": x}) for x in costs])])
    moves = path.dropna().diff()
    gain = moves.filter(like="supplier_profit").max(axis=1)
    stepped = moves.filter(regex="multiplier|deliveries").any(axis=1)
    return int((gain > 0).sum()), int((stepped & (gain > 0)).sum()), float(gain.max())


def _conclusions() -> Evidence:
    rows = printed_rows()
    theirs = _changes([row.values for row in rows])
    ours = _changes([solution.values for solution in solve_all([row.settings for row in rows])])
    table = pd.DataFrame(
        [
            (row.name, player.label, round(printed[player.payoff]), round(computed[player.payoff]))
            for row, printed, computed in zip(rows[1:], theirs, ours, strict=True)
            for player in row.settings.players
        ],
        columns=["Row", "Firm", "Printed change in profit", "Change at equilibrium"],
    )

    def suppliers(change: Mapping[str, float]) -> str:
        return listed(show(round(change[f"supplier_profit_{number}"])) for number in (1, 2, 3))

    longer = listed(f"{change['cycle_time']:.4f}" for change in ours)
    least = max(value for key, value in ours[2].items() if "profit" in key)
    gaining, stepped, largest = _gains_from_dearer_setups(rows[0].settings, rows[2].settings)
    text = (
        "Most of the paper's conclusions hold at the true equilibria too.\n\n"
        f"- A larger $e_1$ hurts retailer 1 and helps retailer 2: their profits change by "
        f"{show(ours[0]['retailer_profit_1'])} and {show(ours[0]['retailer_profit_2'])}.\n"
        f"- The cycle lengthens in all three cases, by {longer} years, "
        "though along a sweep it can fall where a whole number steps.\n"
        f"- A larger $c_{{s1}}$ hurts every firm, by at least {show(round(-least))}.\n\n"
        "Three do not.\n\n"
        f"- The paper has more of product 2 made at a larger $S_m$, by {show(theirs[1]['demand_2'])} units a "
        f"year. At the equilibria its output falls a little, by {-ours[1]['demand_2']:.1f}.\n"
        f"- It has some suppliers gaining from a larger $S_m$: {suppliers(theirs[1])}. "
        f"At the equilibria all three lose a little: {suppliers(ours[1])}. Of {_SETUP_STEPS} equal rises on "
        f"the way there, {gaining} bring some supplier a gain, of at most {show(round(largest))}, and a "
        f"whole number steps in {stepped} of those.\n"
        f"- It has supplier 1 losing least from its own dearer material, with {suppliers(theirs[2])} for the "
        f"three suppliers. At the equilibria it loses the most money: {suppliers(ours[2])}."
    )
    return Evidence(text, table)


def _barred_move() -> Evidence:
    settings = Settings.read(MODEL, {"price_sensitivity_2": 3000})
    values, params = solve(settings).values, Parameters.read(Batch([settings]))
    gains = pricing_out(params, Decisions.read(params, [values])).gain[0]
    return Evidence(
        "Equations 37 and 38 forbid a supplier any price that would take a demand below 0. That is more "
        f"than bookkeeping. At $e_2$ = {show(float(params.price_sensitivity[0, 1]))}, supplier 1 earns "
        f"{values['supplier_profit_1']:,.0f}. If product 2's demand could simply stop at 0, it would add "
        f"**{gains[0]:,.0f}** by pricing that product out and charging more for the material in product 1."
        "\n\nWe keep the paper's rule. The move is barred, and product 2 stays on sale, at "
        f"{show(values['demand_2'])} units a year. A note appears wherever such a move would pay."
    )


FINDINGS = (
    Finding("Table 1 is not an equilibrium of the paper's game", _not_an_equilibrium),
    Finding("Why our numbers differ", _why_they_differ),
    Finding("The printed profits follow only with k and 1/k swapped", _what_follows),
    Finding("Equations 28 and 31 are misprinted", _misprints),
    Finding("Most of the conclusions survive", _conclusions),
    Finding("An equilibrium can rest on a barred move", _barred_move),
)
