"""Questions for a class to predict, with answers computed from the solutions."""

from ....core.game import Lesson
from ....core.solution import Solution

_DIRECTIONS = ("It falls", "It stays the same", "It rises")


def _direction(before: float, after: float) -> int:
    """The place in ``_DIRECTIONS`` of a change."""
    return 1 if abs(after - before) <= 1e-9 * abs(before) else 0 if after < before else 2


def _change(before: Solution, after: Solution, key: str) -> str:
    return f"from {before.values[key]:,.2f} to {after.values[key]:,.2f}"


def _percent(change: float) -> str:
    return f"{change:+.1%}".replace("-", "−")


def _eleventh_seller(before: Solution, after: Solution) -> tuple[int, str]:
    price, profit = (after.values[key] / before.values[key] - 1 for key in ("wholesale_price", "profit_1"))
    right = 0 if price >= 0 else 1 if abs(profit) < 2 * abs(price) else 2
    return right, (
        f"The newcomer sells {after.values['offer_11']:.0f} units, and the buyer takes more only at a lower "
        f"price: V goes {_change(before, after, 'wholesale_price')} (**{_percent(price)}**). Costs have "
        "hardly moved, so the whole cut comes out of the margin, and each old seller's profit goes "
        f"{_change(before, after, 'profit_1')} (**{_percent(profit)}**). The buyer's goes "
        f"{_change(before, after, 'buyer_profit')}. Add more sellers, and see where entry stops."
    )


def _auction(before: Solution, after: Solution) -> tuple[int, str]:
    values = after.values
    small, large = sorted((1, 2), key=lambda number: values[f"offer_{number}"])
    return _direction(before.values["wholesale_price"], values["wholesale_price"]), (
        f"V goes **{_change(before, after, 'wholesale_price')}**. Offering quantities, each seller holds "
        f"back to {before.values['offer_1']:.1f} units to keep the price up. In the auction, seller {large} "
        f"bids μ = {values[f'bid_markup_{large}']:.2f}, sells {values[f'offer_{large}']:.0f} units and "
        f"earns {values[f'profit_{large}']:.2f}. Its twin is left to set the price on the remaining "
        f"{values[f'offer_{small}']:.1f} units, and earns {values[f'profit_{small}']:.2f}. The buyer's "
        f"profit goes {_change(before, after, 'buyer_profit')}."
    )


def _minimum_offer(before: Solution, after: Solution) -> tuple[int, str]:
    return _direction(before.values["wholesale_price"], after.values["wholesale_price"]), (
        f"V goes **{_change(before, after, 'wholesale_price')}**. Before, "
        f"{before.values['active_sellers']:.0f} sellers sold {before.values['offer_1']:.1f} units each. Now "
        "a newcomer must bring so much that it would spoil the price, so there is room for only "
        f"{after.values['active_sellers']:.0f}, who sell {after.values['offer_1']:.1f} each. The total goes "
        f"{_change(before, after, 'demand')}, and the profit of a seller who stays "
        f"{_change(before, after, 'profit_1')}: a minimum offer is a barrier to entry."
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
        sliders=("min_offer", "setup_cost", "market_size"),
    ),
)
