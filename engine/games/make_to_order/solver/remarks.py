"""The solver's words: why there is no equilibrium, and what to know about one."""

import numpy as np

from ....core.model import Settings
from ....core.rounds import Rounds
from ....core.solution import NoAnswer
from ....core.text import exact, name_members, show
from ....numerics.arrays import Array, Mask
from ..payoffs import mean_lateness, shortest_lead_time
from .rounds import Outcome, Path

TOO_LARGE = NoAnswer(
    "unsolved", "Demand is too large to compute with. Try smaller elasticities, or other units."
)


def numbers(members: Mask) -> list[int]:
    """The members for which a fact holds, counted from 1."""
    return [number for number, holds in enumerate(members.tolist(), 1) if holds]


def unbounded_retailers(point: Settings) -> NoAnswer | None:
    """Refuses y ≤ 1, but for y = 1 under a rebate (λ_r − λ_c)·τ that covers c even at the longest quote."""
    elasticity, rate = point["price_elasticity"], point["production_rate"]
    inelastic = numbers(elasticity <= 1)
    if not inelastic:
        return None
    cost = point["usage"] @ point["component_price"]
    rebate = point["late_penalty"] - point["customer_penalty"]
    proved, shortest = True, shortest_lead_time(rate, point["service_level"])
    if (rebate * mean_lateness(rate, shortest) < cost).all():
        why = "Such a retailer gains from every price rise, so it has no best price."
    elif elasticity.min() < 1:
        why = "Below 1 a retailer earns without limit as its price rises, so it has no best price."
    elif (rebate * mean_lateness(rate, point["max_lead_time"]) < cost).any():
        why = (
            "Such a retailer has a best price only while its net penalty income covers the wholesale "
            "price. The manufacturer then prefers the longest quote, at which that income is too small."
        )
    elif point.choice("wholesale_rule") == "equal-margin" and cost.all():
        return None
    else:
        proved, why = False, "None found: the case in which every price earns it the same is not searched."
    who = name_members("retailer", inelastic)
    return NoAnswer("no-equilibrium", f"The price elasticity y is at most 1 for {who}. {why}", proved=proved)


def no_equilibrium(outcome: Outcome, where: Mask, rounds: Rounds[Path], proved: bool) -> NoAnswer:
    """What the replies do in these periods, whose list of equilibria is empty."""
    periods = name_members("period", numbers(where))
    if not proved:
        reason = f"None found in {periods}: some prices or quotes are too large or too small to compute with."
        return NoAnswer("no-equilibrium", reason, detail=rounds, proved=False)
    replies = {
        Outcome.OPEN: f"The replies did not settle in {periods}.",
        Outcome.RUNAWAY: "No retailer's price elasticity y is above 2, and the wholesale and retail prices "
        f"chase each other upward in {periods}.",
        Outcome.BELOW_COST: "The half-price rule takes the wholesale price below the cost of the components "
        f"in {periods}, so the manufacturer would lose on every unit. "
        "The equal-margin rule covers that cost.",
        Outcome.FREE: f"The components cost nothing in {periods}, and prices stay at zero, "
        "where demand has no limit.",
        Outcome.CYCLE: f"The replies go back and forth in {periods}.",
    }
    reason = (
        f"{replies[outcome]} No other start would help: at every lead time, either prices have no resting "
        "point that is positive and covers the components, or the manufacturer then prefers another quote."
    )
    return NoAnswer("no-equilibrium", reason, detail=rounds)


def free_material(point: Settings, whole_need: Array) -> NoAnswer | None:
    """Refuses a discount that would take the price of material to zero."""
    price, slope = point["material_price"], point["material_slope"]
    free = numbers((slope < 0) & (price + slope * whole_need <= 0))
    if not free:
        return None
    n = free[0]
    return NoAnswer(
        "invalid",
        f"The material price slope (material_slope_{n} = {exact(slope[n - 1])}) is too steep a discount: the "
        f"price must stay positive over supplier {n}'s whole need of {show(whole_need[n - 1])} units. Use a "
        f"slope above {show(-price[n - 1] / whole_need[n - 1])}, or raise the material price "
        f"(material_price_{n}).",
    )


def notes(unreached: Mask, pulled_forward: Mask, other_quotes: Array) -> tuple[str, ...]:
    """``other_quotes`` holds, by period, the lead time of another equilibrium, or NaN."""
    said = []
    if periods := numbers(unreached):
        said.append(
            f"In {name_members('period', periods)}, replies that start at cost and with the shortest "
            "quote do not reach this equilibrium. It comes from listing the lead times at which everyone "
            "would stay put, and is the shortest of them."
        )
    if early_suppliers := numbers(pulled_forward):
        who = name_members("supplier", early_suppliers)
        said.append(
            f"A high component price F pulls forward deliveries from {who}. "
            "The manufacturer must accept them, pay that period's price and hold the stock."
        )
    if periods := numbers(~np.isnan(other_quotes)):
        said.append(
            f"There is another equilibrium in {name_members('period', periods)}, with a lead time of "
            f"{show(other_quotes[periods[0] - 1])} in period {periods[0]}. The one shown there is where the "
            "replies end when they start at cost and with the shortest quote."
        )
    return tuple(said)
