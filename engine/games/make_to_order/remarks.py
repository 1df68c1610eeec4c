"""The solver's words: why there is no equilibrium, what to know about one, and what kind it is."""

from collections import defaultdict
from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from ...core.numerics import Array, Mask
from ...core.settings import Settings
from ...core.solution import NoAnswer
from ...core.text import exact, name_members, show
from .payoffs import shortest_lead_time
from .rounds import Ending, Rounds

TOO_LARGE = NoAnswer(
    "unsolved", "Demand is too large to compute with. Try smaller elasticities, or other units."
)


def numbers(members: Mask) -> list[int]:
    """The members for which a fact holds, counted from 1."""
    return [number for number, holds in enumerate(members.tolist(), 1) if holds]


def unbounded_retailers(point: Settings) -> NoAnswer | None:
    inelastic = numbers(point["price_elasticity"] <= 1)
    if not inelastic:
        return None
    return NoAnswer(
        "no-equilibrium",
        f"The price elasticity y is at most 1 for {name_members('retailer', inelastic)}. "
        "Such a retailer gains from every price rise, so it has no best price.",
    )


def unsettled(endings: NDArray[np.int64], rounds: Rounds) -> NoAnswer:
    """Why the rounds of the first period that did not settle have no end."""
    ending = Ending(endings[rounds.period - 1])
    periods = name_members("period", numbers(endings == ending))
    if ending == Ending.OPEN:
        return NoAnswer("unsolved", f"The replies had not settled in {periods}.", detail=rounds)
    reasons = {
        Ending.RUNAWAY: "No retailer's price elasticity y is above 2, so the wholesale and retail prices "
        f"chase each other upward without end in {periods}.",
        Ending.BELOW_COST: "The half-price rule takes the wholesale price below the cost of the components "
        f"in {periods}, so the manufacturer would lose on every unit. "
        "The equal-margin rule covers that cost.",
        Ending.FREE: f"The components cost nothing in {periods}, so prices stay at zero, "
        "where demand has no limit.",
        Ending.CYCLE: f"None found: the replies go round in a cycle in {periods}. Each quoted lead time "
        "leads to prices at which the manufacturer prefers another.",
    }
    return NoAnswer("no-equilibrium", reasons[ending], detail=rounds)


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


def losses(results: Mapping[str, Array]) -> tuple[str, ...]:
    notes = []
    if results["manufacturer_profit"] < 0:
        notes.append("The manufacturer loses money over the horizon. The game gives it no way to stay out.")
    # A retailer can always price above its costs, so only suppliers join the manufacturer here.
    if losers := numbers(results["supplier_profit"] < 0):
        verb = "loses" if len(losers) == 1 else "lose"
        who = name_members("supplier", losers).capitalize()
        notes.append(f"{who} {verb} money over the horizon. A supplier must cover the whole need.")
    return tuple(notes)


def other_equilibria(quotes: Array) -> tuple[str, ...]:
    """``quotes`` holds, by period, the lead time of another equilibrium, or NaN."""
    periods = numbers(~np.isnan(quotes))
    if not periods:
        return ()
    return (
        f"There is another equilibrium in {name_members('period', periods)}, with a lead time of "
        f"{show(quotes[periods[0] - 1])} in period {periods[0]}. The one shown is where the replies end when "
        "they start from w = c and the shortest quote.",
    )


def early_deliveries(suppliers: list[int]) -> tuple[str, ...]:
    if not suppliers:
        return ()
    return (
        f"A high component price F pulls forward deliveries from {name_members('supplier', suppliers)}. "
        "The manufacturer must accept them, pay that period's price and hold the stock.",
    )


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
