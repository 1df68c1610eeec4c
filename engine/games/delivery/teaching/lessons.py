"""Four questions for a class to predict."""

from ....core.game import Lesson
from ....core.model import Settings
from ....core.outputs import gather
from ....core.owning import one_owner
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
        f"Its price goes **{_shift(before, after, 'price_2')}**. A price buys deliveries as well as goods, "
        "and a supplier tries hard only if its rival does. At the old prices both would cut back, and the "
        f"manufacturer's cost would be {show(_cost_at_old_prices(before, _DEARER))}. Paying to keep the race "
        f"alive holds it to {show(after.values['total_cost'])}."
    )


def _the_jump(before: Solution, after: Solution) -> tuple[int, str]:
    ratio = after.values["price_2"] / before.values["price_2"]
    return 0 if ratio > 1 else 1 if ratio > 0.8 else 2, (
        f"It goes **{_shift(before, after, 'price_2')}**. The manufacturer can pay both suppliers to "
        "compete, or leave supplier 2 at its floor price and pay supplier 1 alone. The two ways cost the "
        f"same at a delivery cost of {locate_jump():.3f}, and there it switches. So its own cost barely "
        f"moves, {_shift(before, after, 'total_cost')}."
    )


def _identical_suppliers(before: Solution, after: Solution) -> tuple[int, str]:
    numbers = range(1, _TEN["suppliers"] + 1)
    prices = [after.values[f"price_{number}"] for number in numbers]
    cheap = [number for number, price in zip(numbers, prices, strict=True) if price < min(prices) * 1.000001]
    unsold = any(after.values[f"share_{number}"] == 0 for number in numbers)
    equal = cost_on_equal_terms(Settings.read(MODEL, _TEN))
    return 2 if unsold else int(len(cheap) < len(prices)), (
        f"It offers **{show(min(prices))}** to {name_members('supplier', cheap)} and **{show(max(prices))}** "
        f"to the rest. That costs {show(after.values['total_cost'])}; the best single price would cost "
        f"{show(equal)}. Every supplier must make a few deliveries whatever it is paid. In a crowd that free "
        "service goes a long way, so only some are paid to do more."
    )


def _under_one_owner(before: Solution, after: Solution) -> tuple[int, str]:
    equal, unequal = (one_owner(Settings.read(MODEL, change)) for change in ({}, _DEARER))
    owned, bought = unequal.values["share_2"], after.values["share_2"]
    return 0 if owned > 1.1 * bought else 1 if owned > 0.9 * bought else 2, (
        f"The owner gives it **{owned:.0%}** of the orders; the manufacturer gives it {bought:.0%}. "
        "Suppliers do not pay for stock, so only rivalry makes them deliver often, and the manufacturer "
        "keeps a costly rival going. An owner just tells the cheaper one to deliver more. Efficiency goes "
        f"from {equal.efficiency:.0%} to **{unequal.efficiency:.0%}**. Demand is fixed, so margins lose no "
        "sales."
    )


LESSONS = (
    Lesson(
        id="dearer-supplier",
        title="When deliveries get dearer",
        settings={},
        question="Two identical suppliers share the business. Then each delivery starts to cost supplier 2 "
        "three times as much. What does the manufacturer do to supplier 2's price?",
        guesses=("Cuts it", "Leaves it alone", "Raises it"),
        change=_DEARER,
        answer=_dearer_supplier,
        figure="8",
        marks=("price_2", "frequency_2", "total_cost"),
        sliders=("delivery_cost_2", "holding_cost"),
    ),
    Lesson(
        id="the-jump",
        title="Dearer still",
        settings={"delivery_cost_2": 0.7},
        question="So far, every rise in supplier 2's delivery cost has raised its price. Now that cost goes "
        "from 0.70 to 0.75. What happens to the price?",
        guesses=("It rises a little more", "It slips a little", "It collapses"),
        change={"delivery_cost_2": 0.75},
        answer=_the_jump,
        figure="8",
        marks=("price_2", "price_1", "total_cost"),
        sliders=("delivery_cost_2", "min_frequency_2"),
    ),
    Lesson(
        id="identical-suppliers",
        title="A crowd of suppliers",
        settings={"suppliers": 5},
        question="Five identical suppliers all get the same price. Five more join, just like them. What "
        "does the manufacturer offer the ten?",
        guesses=("One price for all", "Different prices, and all of them sell", "It stops buying from some"),
        change=_TEN,
        answer=_identical_suppliers,
        figure="terms",
        marks=("price_1", "frequency_1", "total_cost"),
        sliders=("suppliers", "min_frequency"),
    ),
    Lesson(
        id="one-owner",
        title="All under one roof",
        settings={},
        question="Each delivery starts to cost supplier 2 three times as much. Suppose that one owner ran "
        "the manufacturer and both suppliers. Compared with the manufacturer on its own, how much would the "
        "owner order from supplier 2?",
        guesses=("More", "About the same", "Less"),
        change=_DEARER,
        answer=_under_one_owner,
        figure="one-owner",
        marks=("share_2", "frequency_1", "frequency_2"),
        sliders=("delivery_cost_2", "suppliers"),
    ),
)
