"""Questions for a class."""

import numpy as np

from ....core.game import Lesson
from ....core.model import Settings
from ....core.outputs import gather
from ....core.owning import one_owner
from ....core.solution import Solution
from ....core.text import show
from ..model import MODEL

_DEFAULTS = Settings.read(MODEL)
_DEARER = 37.7
_COST_RISE = float(_DEFAULTS["usage"][0] * (_DEARER - _DEFAULTS["component_price"][0, 0]))


def _direction(before: float, after: float) -> int:
    """0 for a fall, 1 for no change, 2 for a rise."""
    return 1 if np.isclose(before, after, rtol=1e-6) else 2 * int(after > before)


def _change(key: str, before: Solution, after: Solution) -> str:
    return f"from {show(before.values[key])} to {show(after.values[key])}"


def _penalty(before: Solution, after: Solution) -> tuple[int, str]:
    return _direction(before.values["manufacturer_profit"], after.values["manufacturer_profit"]), (
        f"Its profit goes {_change('manufacturer_profit', before, after)}. To a retailer the penalty is a "
        f"rebate on each unit, so the retail price goes {_change('retail_price_1_1', before, after)}, and "
        "more is sold. Two mark-ups in a row keep prices too high for the chain's own good, and the rebate "
        "undoes part of that."
    )


def _pass_through(before: Solution, after: Solution) -> tuple[int, str]:
    rise = after.values["retail_price_1_1"] - before.values["retail_price_1_1"]
    return _direction(_COST_RISE, rise), (
        f"The retail price goes {_change('retail_price_1_1', before, after)}, which is "
        f"{rise / _COST_RISE:.2f} times the rise in cost. Retailers mark up the wholesale price, the "
        "manufacturer matches their margin, and they mark that up again. Each round adds less, until the "
        "prices settle."
    )


def _discount(before: Solution, after: Solution) -> tuple[int, str]:
    old, new = (gather(s.values, "order_1", _DEFAULTS.count("periods")) for s in (before, after))
    return _direction(np.ptp(old), np.ptp(new)), (
        f"Its orders ran from {show(old.min())} to {show(old.max())} units a period. Now they run from "
        f"{show(new.min())} to {show(new.max())}. When large orders make material dearer, it pays to spread "
        "the work. With a discount it pays to merge orders, wherever the saving beats the cost of holding "
        "stock."
    )


def _one_owner(before: Solution, _: Solution) -> tuple[int, str]:
    owner = one_owner(_DEFAULTS)
    apart, merged = before.values["retail_price_1_1"], owner.values["retail_price_1_1"]
    return _direction(apart, merged), (
        f"The price goes from {show(apart)} to {show(merged)}, and the owner sells "
        f"{owner.values['output_1'] / before.values['output_1']:.1f} times as much. Apart, the manufacturer "
        "adds a margin and each retailer adds another on top, ignoring the sales that this costs the other "
        "firm. That is double marginalisation. It leaves the firms "
        f"{owner.efficiency:.0%} of the owner's profit, before stock costs."
    )


LESSONS = (
    Lesson(
        id="penalty",
        title="A stiffer penalty for lateness",
        settings={},
        question="The penalty that the manufacturer pays retailers for lateness rises from 6 to 80. "
        "What happens to the manufacturer's profit?",
        guesses=("It falls", "It stays the same", "It rises"),
        change={"late_penalty": 80},
        answer=_penalty,
        figure="late-penalty",
        marks=("manufacturer_profit", "retail_price_1_1", "output_1"),
        sliders=("late_penalty", "customer_penalty", "service_level"),
    ),
    Lesson(
        id="pass-through",
        title="A component gets dearer",
        settings={},
        question=f"Supplier 1 raises its price, which adds {_COST_RISE:g} to the cost of each product. "
        "How far does the retail price rise?",
        guesses=("By less than the cost", "By just the cost", "By more than the cost"),
        change={"component_price_1": _DEARER},
        answer=_pass_through,
        figure="price-elasticity",
        marks=("retail_price_1_1", "wholesale_price_1"),
        sliders=("component_price_1", "price_elasticity"),
    ),
    Lesson(
        id="discount",
        title="A discount on large orders",
        settings={"supplier_holding": 2},
        question="So far, material costs a supplier more per unit the more it buys at once. Now it gets a "
        "quantity discount instead. Sales do not change. What happens to supplier 1's orders?",
        guesses=("They become more even", "They stay as they are", "They become more uneven"),
        change={"material_slope": -0.0003},
        answer=_discount,
        figure="periods",
        marks=("order_1_5", "order_1_6"),
        sliders=("material_slope", "supplier_holding", "season_5"),
    ),
    Lesson(
        id="one-owner",
        title="The factory buys the shops",
        settings={},
        question="The manufacturer buys both retailers, and sets their prices to earn the most in total. "
        "Components cost the same as before. What happens to the price that customers pay?",
        guesses=("It falls", "It stays the same", "It rises"),
        change={},
        answer=_one_owner,
        figure="one-owner",
        sliders=("late_penalty", "price_elasticity", "customer_penalty"),
    ),
)
