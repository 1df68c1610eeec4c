"""Four questions to predict, answered from the solutions before and after a change."""

from ....core.game import Lesson
from ....core.model import Settings
from ....core.owning import one_owner
from ....core.solution import Solution
from ....core.text import show

_NOTICEABLE = 0.001


def _from_to(before: Solution, after: Solution, key: str) -> str:
    return f"from {show(before.values[key])} to {show(after.values[key])}"


def _direction(before: float, after: float) -> int:
    """0 for a rise, 1 for no change to speak of, 2 for a fall."""
    return 1 if abs(after - before) <= _NOTICEABLE * abs(before) else 0 if after > before else 2


def _profits(solution: Solution) -> dict[str, float]:
    return {key.replace("_profit", ""): value for key, value in solution.values.items() if "_profit" in key}


def _neighbour(before: Solution, after: Solution) -> tuple[int, str]:
    guess = _direction(before.values["retailer_profit_2"], after.values["retailer_profit_2"])
    return guess, (
        "The products share their suppliers, and each supplier has one price for both. To hold on to "
        "product 1's customers, supplier 3 moves its price "
        f"{_from_to(before, after, 'material_price_3')}. Product 2's wholesale price follows, so "
        f"retailer 2's profit goes {_from_to(before, after, 'retailer_profit_2')}."
    )


def _dearer_material(before: Solution, after: Solution) -> tuple[int, str]:
    losses = {player: profit - _profits(after)[player] for player, profit in _profits(before).items()}
    loser, second = sorted(losses, key=losses.__getitem__, reverse=True)[:2]
    guess = next(
        index
        for index, start in enumerate(("supplier_1", "supplier", "manufacturer", "retailer"))
        if loser.startswith(start)
    )
    return guess, (
        f"{loser.replace('_', ' ').capitalize()} loses most, {show(losses[loser])} a year, but "
        f"{second.replace('_', ' ')} loses {show(losses[second])}. Supplier 1 moves its price "
        f"{_from_to(before, after, 'material_price_1')}, which passes most of the cost down the chain. "
        f"Product 2 uses most of that material, and its demand goes {_from_to(before, after, 'demand_2')}, "
        "so everyone with a margin on it shares the loss."
    )


def _extra_margin(before: Solution, after: Solution) -> tuple[int, str]:
    total_before, total_after = (sum(_profits(solution).values()) for solution in (before, after))
    return _direction(total_before, total_after), (
        f"The chain's total goes from {show(total_before)} to {show(total_after)}. The new material costs "
        f"nothing, but no product can do without it, so its supplier charges "
        f"{show(after.values['material_price_4'])}. Like every other firm, it ignores the sales that its "
        "margin costs the rest: retail prices rise, and customers buy less."
    )


def _one_owner(_: Solution, after: Solution) -> tuple[int, str]:
    settings: Settings = after.detail.settings
    owner, chain = one_owner(settings).values, sum(_profits(after).values())
    price, owners_price = after.values["retail_price_1"], owner["retail_price_1"]
    return _direction(price, owners_price), (
        f"Product 1's price goes from {show(price)} to {show(owners_price)}, and the chain's profit from "
        f"{show(chain)} to {show(owner['chain_profit'])}. Apart, every firm adds a margin and ignores the "
        "sales that it costs the others. This is **double marginalisation**, here over three tiers. One "
        "owner adds a single margin, and sells far more."
    )


LESSONS = (
    Lesson(
        id="neighbour",
        title="Trouble in another market",
        settings={},
        question="Retailer 1's customers become a fifth more sensitive to price. Retailer 2 sells another "
        "product to other people. What happens to **retailer 2's** profit?",
        guesses=("It rises", "It stays the same", "It falls"),
        change={"price_sensitivity_1": 1920},
        answer=_neighbour,
        figure="price-sensitivity",
        marks=("retailer_profit_2", "retailer_profit_1", "material_price_3"),
        sliders=("price_sensitivity_1", "usage_1_3"),
    ),
    Lesson(
        id="dearer-material",
        title="Who pays for a dearer material?",
        settings={},
        question="Supplier 1's material costs it half as much again. Who loses the most money?",
        guesses=("Supplier 1", "Another supplier", "The manufacturer", "A retailer"),
        change={"material_cost_1": 1.395},
        answer=_dearer_material,
        figure="material-cost",
        marks=("supplier_profit_1", "manufacturer_profit", "material_price_1"),
        sliders=("material_cost_1", "usage_2_1"),
    ),
    Lesson(
        id="extra-margin",
        title="A fourth supplier",
        settings={"suppliers": 4, "material_cost_4": 0, "usage_1_4": 0, "usage_2_4": 0},
        question="Both products come to need one unit from a fourth supplier, whose material costs it "
        "nothing. What happens to the **total** profit of the chain, the new supplier's included?",
        guesses=("It rises", "It stays the same", "It falls"),
        change={"usage_1_4": 1, "usage_2_4": 1},
        answer=_extra_margin,
        figure="profits",
        marks=("supplier_profit_4", "manufacturer_profit", "retail_price_1", "demand_1"),
        sliders=("usage_1_4", "usage_2_4"),
    ),
    Lesson(
        id="one-owner",
        title="One owner buys the chain",
        settings={},
        question="One company buys the suppliers, the manufacturer and both retailers, and runs them for "
        "the largest total profit. What happens to the **prices that customers pay**?",
        guesses=("They rise", "They stay the same", "They fall"),
        change={},
        answer=_one_owner,
        figure="one-owner",
        sliders=("price_sensitivity_1", "capacity_2"),
    ),
)
