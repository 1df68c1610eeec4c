"""Questions for a class to predict, with answers computed from the solutions."""

from ....core.game import Lesson
from ....core.model import Settings
from ....core.owning import one_owner
from ....core.solution import Solution
from ....core.text import show
from ..model import MODEL

_DIRECTIONS = ("It falls", "It stays the same", "It rises")
_ONE_SELLER = {"sellers": 1, "market_size": 3500}
_RIVALS = {"sellers": 4}


def _direction(before: float, after: float) -> int:
    """The place in ``_DIRECTIONS`` of a change."""
    return 1 if abs(after - before) <= 1e-9 * abs(before) else 0 if after < before else 2


def _change(before: Solution, after: Solution, key: str) -> str:
    return f"from {show(before.values[key])} to {show(after.values[key])}"


def _percent(change: float) -> str:
    return f"{change:+.1%}".replace("-", "−")


def _eleventh_seller(before: Solution, after: Solution) -> tuple[int, str]:
    price, profit = (after.values[key] / before.values[key] - 1 for key in ("wholesale_price", "profit_1"))
    right = 0 if price >= 0 else 1 if abs(profit) < 2 * abs(price) else 2
    return right, (
        f"The newcomer sells {after.values['offer_11']:.0f} units, and the buyer takes more only at a lower "
        f"price: the wholesale price goes {_change(before, after, 'wholesale_price')} "
        f"(**{_percent(price)}**). Costs have hardly moved, so the whole cut comes out of the margin, and "
        f"each old seller's profit goes {_change(before, after, 'profit_1')} (**{_percent(profit)}**)."
    )


def _auction(before: Solution, after: Solution) -> tuple[int, str]:
    values = after.values
    small, large = sorted((1, 2), key=lambda number: values[f"offer_{number}"])
    return _direction(before.values["wholesale_price"], values["wholesale_price"]), (
        f"It goes **{_change(before, after, 'wholesale_price')}**. Offering quantities, each seller holds "
        f"back to {show(before.values['offer_1'])} units to keep the price up. In the auction, seller "
        f"{large} bids low and sells {show(values[f'offer_{large}'])} units. Its twin is left to set the "
        f"price on the remaining {show(values[f'offer_{small}'])}."
    )


def _minimum_offer(before: Solution, after: Solution) -> tuple[int, str]:
    return _direction(before.values["wholesale_price"], after.values["wholesale_price"]), (
        f"It goes **{_change(before, after, 'wholesale_price')}**. Before, "
        f"{before.values['active_sellers']:.0f} sellers got in. Now a newcomer must bring so much that it "
        f"would spoil the price, so there is room for only {after.values['active_sellers']:.0f}. The total "
        f"sold goes {_change(before, after, 'demand')} units: a minimum offer is a barrier to entry."
    )


def _one_owner(before: Solution, after: Solution) -> tuple[int, str]:
    alone, rivals = (one_owner(Settings.read(MODEL, _ONE_SELLER | change)) for change in ({}, _RIVALS))
    assert alone.efficiency is not None
    assert rivals.efficiency is not None
    lost, still_lost = 1 - alone.efficiency, 1 - rivals.efficiency
    return 0 if still_lost < 1e-6 else 1 if still_lost < lost else 2, (
        f"It goes **from {lost:.0%} to {still_lost:.0%}**. The lone seller and the buyer each add a margin "
        f"(double marginalisation), so customers pay {show(before.values['retail_price'])}, where an owner "
        f"charges {show(alone.values['retail_price'])}. Rivals cut that to "
        f"{show(after.values['retail_price'])}. But {after.values['active_sellers']:.0f} sellers now pay for "
        f"set-ups on small lots, where an owner uses {rivals.values['active_sellers']:.0f}."
    )


LESSONS = (
    Lesson(
        id="eleventh-seller",
        title="The eleventh seller",
        settings={},
        question=(
            "Ten identical sellers each sell all that they can make. An eleventh, just like them, arrives. "
            "**What does the eleventh seller do to the price**, and to the profits of the ten?"
        ),
        guesses=(
            "The price does not fall",
            "Price and profits fall by a like share",
            "The price falls, and profits by over twice that share",
        ),
        change={"sellers": 11},
        answer=_eleventh_seller,
        figure="entry",
        marks=("wholesale_price", "profit_1", "buyer_profit"),
        sliders=("sellers", "market_size", "max_offer"),
    ),
    Lesson(
        id="auction",
        title="Quantities or an auction?",
        settings={"sellers": 2, "market_size": 3500},
        question=(
            "Two identical sellers offer quantities in a small market. The buyer switches to an auction in "
            "which they bid mark-ups. **What happens to the wholesale price?**"
        ),
        guesses=_DIRECTIONS,
        change={"bidding": "markups"},
        answer=_auction,
        figure="supply",
        marks=("wholesale_price", "demand", "buyer_profit"),
        sliders=("bidding", "market_size", "max_offer"),
    ),
    Lesson(
        id="minimum-offer",
        title="Making sellers offer more",
        settings={"market_size": 3500},
        question=(
            "In a small market, the buyer wants more goods on offer, and doubles the minimum offer from 25 "
            "to 50 units. **What happens to the wholesale price?**"
        ),
        guesses=_DIRECTIONS,
        change={"min_offer": 50},
        answer=_minimum_offer,
        figure="offers",
        marks=("wholesale_price", "active_sellers", "profit_1"),
        sliders=("min_offer", "setup_cost", "market_size"),
    ),
    Lesson(
        id="one-owner",
        title="Can rivals match one owner?",
        settings=_ONE_SELLER,
        question=(
            "One seller supplies the buyer in a small market. Together they earn less than one owner of both "
            "would. Three more sellers arrive. **What happens to the share of an owner's profit that is "
            "lost?**"
        ),
        guesses=("Nothing is lost any more", "It shrinks, but some is still lost", "It grows"),
        change=_RIVALS,
        answer=_one_owner,
        figure="one-owner",
        marks=("wholesale_price", "retail_price", "active_sellers"),
        sliders=("sellers", "market_size", "setup_cost"),
    ),
)
