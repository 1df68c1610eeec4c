"""Questions for a class, and settings worth trying."""

from ....core.game import Lesson
from ....core.model import Settings
from ....core.owning import one_owner
from ....core.solution import Solution
from ....core.solving import solve
from ....core.text import show
from ....core.values import Value
from ..model import MODEL
from ..parameters import AS_TABULATED, BUYER, BUYER_LEADS, COOPERATIVE, SELLER, SELLER_LEADS

PRESETS: dict[str, dict[str, Value]] = {
    "Buyer leads": {"regime": BUYER_LEADS},
    "Buyer leads, as tabulated": {"regime": BUYER_LEADS, "lot_rule": AS_TABULATED},
    "Cooperation at a price of 3": {"regime": COOPERATIVE},
    "A deal that costs the buyer": {"regime": COOPERATIVE, "price_elasticity": 2.4},
    "A seller content to follow": {"regime": BUYER_LEADS, "markup": 1.8},
}

_WHO_GAINS = ("Neither", "Only the seller", "Only the buyer", "Both")
_HIGH_MARKUP = 1.8


def _who_gains(before: Solution, after: Solution) -> int:
    seller, buyer = (after.values[role.payoff] > before.values[role.payoff] for role in (SELLER, BUYER))
    return seller + 2 * buyer


def _moves(key: str, before: Solution, after: Solution) -> str:
    old, new = before.values[key], after.values[key]
    return f"{'rises' if new > old else 'falls'} from {show(old)} to {show(new)}"


def _both_profits(before: Solution, after: Solution) -> str:
    return (
        f"The buyer's profit {_moves(BUYER.payoff, before, after)}, "
        f"and the seller's {_moves(SELLER.payoff, before, after)}."
    )


def _leading(before: Solution, after: Solution) -> tuple[int, str]:
    generous = solve(Settings.read(MODEL, {"regime": BUYER_LEADS, "markup": _HIGH_MARKUP}))
    return _who_gains(before, after), (
        f"{_both_profits(before, after)} A seller that follows adds only a fixed mark-up to its break-even "
        f"price, so the wholesale price {_moves('wholesale_price', before, after)}. The mark-up matters: at "
        f"{_HIGH_MARKUP} times break-even, the seller would earn {show(generous.values[SELLER.payoff])}."
    )


def _cooperating(before: Solution, after: Solution) -> tuple[int, str]:
    return _who_gains(before, after), (
        f"{_both_profits(before, after)} Apart, each firm adds its own margin and ignores the sales that "
        "this costs the other. Together they count those sales, so the "
        f"retail price {_moves('retail_price', before, after)}."
    )


def _passing_on(before: Solution, after: Solution) -> tuple[int, str]:
    retail, wholesale = (
        after.values[key] - before.values[key] for key in ("retail_price", "wholesale_price")
    )
    return (retail <= wholesale) + (retail < 0), (
        f"The retail price {_moves('retail_price', before, after)}. Between partners the wholesale price "
        "mostly moves money from the buyer to the seller. Its one real effect is that the buyer's stock is "
        f"dearer to hold, so the lot size {_moves('lot_size', before, after)}. That changes the cost of each "
        "further sale, and the retail price follows."
    )


def _chain_profit(solution: Solution) -> float:
    return solution.values[SELLER.payoff] + solution.values[BUYER.payoff]


def _sharing(before: Solution, after: Solution) -> tuple[int, str]:
    best = one_owner(Settings.read(MODEL)).values["chain_profit"]
    return _who_gains(before, after), (
        f"{_both_profits(before, after)} The seller now earns from sales, so its wholesale price "
        f"{_moves('wholesale_price', before, after)}, and customers pay less. The chain earns "
        f"{_chain_profit(after) / best:.0%} of what one owner would, against "
        f"{_chain_profit(before) / best:.0%} before."
    )


def _owning(before: Solution, after: Solution) -> tuple[int, str]:
    owner, apart = one_owner(Settings.read(MODEL)).values, before.values
    ratio = owner["retail_price"] / apart["retail_price"]
    return (ratio < 1) + (ratio < 0.5), (
        f"The owner charges {show(owner['retail_price'])}, not {show(apart['retail_price'])}, and earns "
        f"{show(owner['chain_profit'])} where the two firms earned {show(_chain_profit(before))}. Apart, the "
        "seller adds a margin to its cost, and the buyer adds another on top. Neither counts the sales that "
        "its margin costs the other. This is **double marginalisation**."
    )


LESSONS = (
    Lesson(
        id="who-leads",
        title="A change of leader",
        settings={"regime": SELLER_LEADS},
        question=(
            "The seller names its price and lot size first, and the buyer replies. Now let the buyer move "
            "first. Who earns more than before?"
        ),
        guesses=_WHO_GAINS,
        change={"regime": BUYER_LEADS},
        answer=_leading,
        figure="1-profits",
        marks=("buyer_profit", "seller_profit", "wholesale_price"),
        sliders=("markup", "price_elasticity"),
    ),
    Lesson(
        id="cooperation",
        title="Giving up the lead",
        settings={"regime": SELLER_LEADS, "agreed_price": 3},
        question=(
            "The seller gives up its lead and accepts a much lower wholesale price of 3. In return the two "
            "firms choose everything else together. Who earns more than before?"
        ),
        guesses=_WHO_GAINS,
        change={"regime": COOPERATIVE},
        answer=_cooperating,
        figure="agreed-price",
        marks=("seller_profit", "buyer_profit", "retail_price"),
        sliders=("agreed_price", "price_elasticity"),
    ),
    Lesson(
        id="pass-through",
        title="A dearer deal",
        settings={"regime": COOPERATIVE, "agreed_price": 3},
        question=(
            "The partners raise their agreed wholesale price from 3 to 4, and choose everything else afresh. "
            "What happens to the retail price?"
        ),
        guesses=("It rises by more than 1", "It rises by 1 or less", "It falls"),
        change={"agreed_price": 4},
        answer=_passing_on,
        figure="agreed-price",
        marks=("retail_price", "seller_profit", "buyer_profit"),
        sliders=("agreed_price", "holding_rate"),
    ),
    Lesson(
        id="contracts",
        title="A share of the takings",
        settings={"regime": SELLER_LEADS},
        question=(
            "A contract makes the buyer hand 20% of its revenue to the seller. The seller still leads, and "
            "sets its wholesale price and lot size afresh. Who earns more than before?"
        ),
        guesses=_WHO_GAINS,
        change={"revenue_share": 0.2},
        answer=_sharing,
        figure="contracts",
        marks=("seller_profit", "buyer_profit", "wholesale_price"),
        sliders=("revenue_share", "marketing_share"),
    ),
    Lesson(
        id="one-owner",
        title="Two firms become one",
        settings={"regime": SELLER_LEADS},
        question=(
            "The seller leads, and each firm sets its own price. Now one owner buys both, and seeks the "
            "largest total profit. What happens to the price that customers pay?"
        ),
        guesses=("It rises", "It falls by half or less", "It falls by more than half"),
        change={},
        answer=_owning,
        figure="one-owner",
        sliders=("price_elasticity", "revenue_share"),
    ),
)
