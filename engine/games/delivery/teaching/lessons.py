"""Three questions for a class to predict."""

from ....core.game import Lesson
from ....core.model import Settings
from ....core.outputs import gather
from ....core.solution import Solution
from ....core.text import name_members, show
from ..model import MODEL
from ..paper.findings import cost_on_equal_terms, locate_jump
from ..payoffs import Parameters
from ..solver.best_responses import cost_at

_DEARER = {"delivery_cost_2": 0.3}
_TEN = {"suppliers": 10}


def _shift(before: Solution, after: Solution, key: str) -> str:
    return f"from {show(before.values[key])} to {show(after.values[key])}"


def _cost_at_old_prices(before: Solution, change: dict[str, float]) -> float:
    prices = gather(before.values, "price", 2)[:, None]
    return float(cost_at(Parameters.read(Settings.read(MODEL, change)), prices)[0])


def _dearer_supplier(before: Solution, after: Solution) -> tuple[int, str]:
    rise = after.values["price_2"] / before.values["price_2"] - 1
    return 1 if abs(rise) < 1e-6 else 2 * (rise > 0), (
        f"Supplier 2's price goes {_shift(before, after, 'price_2')}, while its share goes "
        f"{_shift(before, after, 'share_2')}. A price here buys deliveries as well as goods: a supplier "
        "delivers often only to win sales on which it has a margin, and tries hard only if its rival does. "
        "At the old prices supplier 2 would cut back, supplier 1 would relax too, and the manufacturer's "
        f"cost would be {show(_cost_at_old_prices(before, _DEARER))}. Paying to keep the race alive holds "
        f"it to {show(after.values['total_cost'])}."
    )


def _the_jump(before: Solution, after: Solution) -> tuple[int, str]:
    ratio = after.values["price_2"] / before.values["price_2"]
    return 0 if ratio > 1 else 1 if ratio > 0.8 else 2, (
        f"Supplier 2's price goes {_shift(before, after, 'price_2')}, and supplier 1's "
        f"{_shift(before, after, 'price_1')}. The manufacturer has two ways to run its chain: pay both "
        "suppliers to compete, or leave supplier 2 at its floor price and pay supplier 1 alone. They cost "
        f"the same at K₂ = {locate_jump():.3f}, and there it switches. So its cost barely moves, "
        f"{_shift(before, after, 'total_cost')}, while supplier 2's profit goes "
        f"{_shift(before, after, 'profit_2')}."
    )


def _identical_suppliers(before: Solution, after: Solution) -> tuple[int, str]:
    numbers = range(1, _TEN["suppliers"] + 1)
    prices = [after.values[f"price_{number}"] for number in numbers]
    cheap = [number for number, price in zip(numbers, prices, strict=True) if price < min(prices) * 1.000001]
    unsold = any(after.values[f"share_{number}"] == 0 for number in numbers)
    equal = cost_on_equal_terms(Settings.read(MODEL, _TEN))
    return 2 if unsold else int(len(cheap) < len(prices)), (
        f"With five suppliers each got {show(before.values['price_1'])}. With ten, "
        f"{name_members('supplier', cheap)} get {show(min(prices))} and the rest {show(max(prices))}, for a "
        f"cost of {show(after.values['total_cost'])}; the best single price would cost {show(equal)}. "
        "Every supplier must deliver at its lowest frequency whatever it is paid. In a crowd, that free "
        "service is nearly as good as what a higher price would buy, so only some are paid to do more."
    )


LESSONS = (
    Lesson(
        id="dearer-supplier",
        title="Why does a dearer supplier get paid more?",
        settings={},
        question="Two identical suppliers share the business. Then each delivery starts to cost supplier 2 "
        "three times as much. What does the manufacturer do to supplier 2's price?",
        guesses=("Cuts it", "Leaves it alone", "Raises it"),
        change=_DEARER,
        answer=_dearer_supplier,
        figure="8",
        sliders=("delivery_cost_2", "holding_cost"),
    ),
    Lesson(
        id="the-jump",
        title="When is a rival no longer worth paying?",
        settings={"delivery_cost_2": 0.7},
        question="So far, every rise in supplier 2's delivery cost K₂ has raised its price. Now K₂ goes from "
        "0.70 to 0.75. What happens to that price?",
        guesses=("It rises a little more", "It slips a little", "It collapses"),
        change={"delivery_cost_2": 0.75},
        answer=_the_jump,
        figure="8",
        sliders=("delivery_cost_2", "min_frequency_2"),
    ),
    Lesson(
        id="identical-suppliers",
        title="Do identical suppliers get identical terms?",
        settings={"suppliers": 5},
        question="Five identical suppliers all get the same price. Five more join, just like them. What "
        "does the manufacturer offer the ten?",
        guesses=("One price for all", "Different prices, and all of them sell", "It stops buying from some"),
        change=_TEN,
        answer=_identical_suppliers,
        figure="2",
        sliders=("suppliers", "min_frequency"),
    ),
)
