"""Three questions for a class."""

import numpy as np

from ....core.game import Lesson
from ....core.model import Settings
from ....core.outputs import gather
from ....core.solution import Solution
from ....core.text import listed, show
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
        f"rebate on each unit, so the retail price goes {_change('retail_price_1_1', before, after)} and "
        f"output in period 1 {_change('output_1', before, after)}. Two mark-ups in a row keep prices too "
        "high for the chain's own good, and the rebate undoes a part of that."
    )


def _pass_through(before: Solution, after: Solution) -> tuple[int, str]:
    rise = after.values["retail_price_1_1"] - before.values["retail_price_1_1"]
    return _direction(_COST_RISE, rise), (
        f"The retail price goes {_change('retail_price_1_1', before, after)}, which is "
        f"{rise / _COST_RISE:.2f} times the rise in cost. Retailers mark up w, the manufacturer matches "
        "their margin, and they mark that up again: the rounds add up to a factor of y/(y − 2). "
        f"Supplier 1's own profit goes {_change('supplier_profit_1', before, after)}."
    )


def _discount(before: Solution, after: Solution) -> tuple[int, str]:
    old, new = (gather(s.values, "order_1", _DEFAULTS.count("periods")) for s in (before, after))
    return _direction(np.ptp(old), np.ptp(new)), (
        f"Its orders were {listed(f'{q:.0f}' for q in old)}. Now they are {listed(f'{q:.0f}' for q in new)}. "
        "When material gets dearer with the size of an order, it pays to build ahead of the peak. With a "
        "discount it pays to merge orders, wherever the saving beats the cost of holding stock."
    )


LESSONS = (
    Lesson(
        id="penalty",
        title="Can a penalty help the firm that pays it?",
        settings={},
        question="The penalty that the manufacturer pays retailers for lateness rises from 6 to 80. "
        "What happens to the manufacturer's profit?",
        guesses=("It falls", "It stays the same", "It rises"),
        change={"late_penalty": 80},
        answer=_penalty,
        figure="late-penalty",
        sliders=("late_penalty", "customer_penalty", "service_level"),
    ),
    Lesson(
        id="pass-through",
        title="How much of a cost reaches the customer?",
        settings={},
        question=f"Supplier 1 raises its price, which adds {_COST_RISE:g} to the cost of each product. "
        "How far does the retail price rise?",
        guesses=("By less than the cost", "By just the cost", "By more than the cost"),
        change={"component_price_1": _DEARER},
        answer=_pass_through,
        figure="rounds",
        sliders=("component_price_1", "price_elasticity"),
    ),
    Lesson(
        id="discount",
        title="What does a quantity discount do to a plan?",
        settings={"supplier_holding": 2},
        question="So far, material costs a supplier more per unit the more it buys at once. Now it gets a "
        "quantity discount instead. Sales do not change. What happens to supplier 1's orders?",
        guesses=("They become more even", "They stay as they are", "They become more uneven"),
        change={"material_slope": -0.0003},
        answer=_discount,
        figure="periods",
        sliders=("material_slope", "supplier_holding", "season_5"),
    ),
)
