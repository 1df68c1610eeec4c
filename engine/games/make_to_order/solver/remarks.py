"""The solver's words: why there is no equilibrium, what to know about one, and what kind it is."""

from collections import defaultdict
from collections.abc import Mapping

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
        why = "Below y = 1 a retailer earns without limit as its price rises, so it has no best price."
    elif (rebate * mean_lateness(rate, point["max_lead_time"]) < cost).any():
        why = (
            "Such a retailer has a best price only while its net penalty income covers w. The manufacturer "
            "then prefers the longest quote, at which that income is too small."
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
        f"material_slope_{n} = {exact(slope[n - 1])} is too steep a discount: the price of material, "
        f"c₀ + h·q, must stay positive over supplier {n}'s whole need of {show(whole_need[n - 1])} units. "
        f"Use a slope above {show(-price[n - 1] / whole_need[n - 1])}, or raise material_price_{n}.",
    )


def notes(unreached: Mask, early_suppliers: list[int], other_quotes: Array) -> tuple[str, ...]:
    """``other_quotes`` holds, by period, the lead time of another equilibrium, or NaN."""
    said = []
    if periods := numbers(unreached):
        said.append(
            f"In {name_members('period', periods)}, replies that start from w = c and the shortest "
            "quote do not reach this equilibrium. It comes from listing the lead times at which everyone "
            "would stay put, and is the shortest of them."
        )
    if early_suppliers:
        who = name_members("supplier", early_suppliers)
        said.append(
            f"A high component price F pulls forward deliveries from {who}. "
            "The manufacturer must accept them, pay that period's price and hold the stock."
        )
    if periods := numbers(~np.isnan(other_quotes)):
        said.append(
            f"There is another equilibrium in {name_members('period', periods)}, with a lead time of "
            f"{show(other_quotes[periods[0] - 1])} in period {periods[0]}. The one shown there is where the "
            "replies end when they start from w = c and the shortest quote."
        )
    return tuple(said)


def regime(point: Settings, results: Mapping[str, Array], need: Array) -> tuple[str, ...]:
    """Which bounds bind. A single unit more or less in a plan changes nothing here."""
    lead_time, elasticity = results["lead_time"], point["price_elasticity"]
    shortest = lead_time <= shortest_lead_time(point["production_rate"], point["service_level"])
    longest = ~shortest & (lead_time >= point["max_lead_time"])
    quotes = {
        "shortest quote": shortest,
        "longest quote": longest,
        "quote within its limits": ~(shortest | longest),
    }
    facts = [fact + _when(periods.tolist()) for fact, periods in quotes.items() if periods.any()]
    if elasticity.min() < elasticity.max():
        facts.append(f"{name_members('retailer', numbers(elasticity == elasticity.max()))} cheapest")
    facts += _grouped("retailer", "at p = w", results["retail_price"] <= results["wholesale_price"])
    return (*facts, *_plan_facts(point, results, need))


def _plan_facts(point: Settings, results: Mapping[str, Array], need: Array) -> list[str]:
    """Batches jump from one period to another, so their periods are named. A smooth plan only bends."""
    order, smooth = results["order"], (point["material_usage"] * point["material_slope"] > 0)[:, None]
    ahead = order.cumsum(axis=1) - need > 1 + 1e-12 * need
    idle = (order == 0) & (point["usage"][:, None] * results["output"] > 2)
    return [
        *_grouped("supplier", "building ahead", smooth & ahead.any(axis=1, keepdims=True)),
        *_grouped("supplier", "batching", ~smooth & ahead),
        *_grouped("supplier", "idle", idle),
    ]


def _grouped(member: str, fact: str, holds: Mask) -> list[str]:
    """A fact by member and period, once for all the members that share the same periods."""
    groups: dict[str, list[int]] = defaultdict(list)
    for number, periods in enumerate(holds.tolist(), 1):
        if any(periods):
            groups[_when(periods)].append(number)
    return [f"{name_members(member, members)} {fact}{when}" for when, members in groups.items()]


def _when(holds: list[bool]) -> str:
    """Nothing for every period; else the periods, or their number where a list would be long."""
    if all(holds):
        return ""
    named = name_members("period", (number for number, true in enumerate(holds, 1) if true))
    return f" in {named}" if len(named) <= 24 else f" in {sum(holds)} periods"
