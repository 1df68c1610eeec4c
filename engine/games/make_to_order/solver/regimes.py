"""What kind of equilibrium each point has: which bounds bind, and how the suppliers plan."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ....core.solution import Tally
from ....core.text import name_members
from ....numerics.arrays import Array, Mask
from ..payoffs import Decisions

BETWEEN_LIMITS = "the quote is between its limits"
_QUOTES = ("the quote is the shortest allowed", "the quote is the longest allowed", BETWEEN_LIMITS)


def regimes(decisions: Decisions, need: Array) -> list[tuple[str, ...]]:
    """Each point's facts. A single unit more or less in a plan changes nothing here."""
    params, order, elasticity = decisions.params, decisions.order, decisions.params.price_elasticity
    shortest = decisions.lead_time <= params.min_lead_time
    longest = ~shortest & (decisions.lead_time >= params.max_lead_time)
    quotes = np.hstack([shortest, longest, ~(shortest | longest)])
    smooth = params.material_usage * params.material_slope > 0
    ahead = order.cumsum(axis=-1) - need > 1 + 1e-12 * need
    cheapest = elasticity == elasticity.max(axis=1, keepdims=True)
    by_member = {  # the kind of member, and the fact for one and for several
        ("retailer", "is cheapest", "are cheapest"): cheapest & ~cheapest.all(axis=1, keepdims=True),
        ("retailer", "adds no mark-up", "add no mark-up"): decisions.retail_price
        <= decisions.wholesale_price,
        # Batches jump from one period to another, so their periods are named. A smooth plan only bends.
        ("supplier", "builds ahead", "build ahead"): smooth & ahead.any(axis=-1, keepdims=True),
        ("supplier", "makes a batch", "make batches"): ~smooth & ahead,
        ("supplier", "is idle", "are idle"): (order == 0) & (params.usage * decisions.output > 2),
    }

    def facts(point: int) -> tuple[str, ...]:
        limits = zip(_QUOTES, quotes[point].tolist(), strict=True)
        return (
            *(_during(fact, periods) for fact, periods in limits if any(periods)),
            *(fact for words, holds in by_member.items() for fact in _grouped(*words, holds[point])),
        )

    # Neighbouring points are mostly of one kind, which is put into words once.
    table = np.hstack([holds.reshape(len(order), -1) for holds in (quotes, *by_member.values())])
    kinds = [row.tobytes() for row in table]
    examples = {kind: point for point, kind in enumerate(kinds)}
    worded = {kind: facts(point) for kind, point in examples.items()}
    return [worded[kind] for kind in kinds]


def _grouped(member: str, of_one: str, of_several: str, holds: Mask) -> list[str]:
    """A fact by member and period, once for all the members that share the same periods."""
    groups: dict[tuple[bool, ...], list[int]] = defaultdict(list)
    for number, periods in enumerate(holds.tolist(), 1):
        if any(periods):
            groups[tuple(periods)].append(number)
    return [
        _during(f"{name_members(member, members)} {of_several if len(members) > 1 else of_one}", periods)
        for periods, members in groups.items()
    ]


def _during(fact: str, holds: Sequence[bool]) -> str:
    """The fact with its periods, unless that is all of them; with their number where a list would be long."""
    if all(holds):
        return fact
    named = name_members("period", (number for number, true in enumerate(holds, 1) if true))
    return f"{fact} in {named}" if len(named) <= 24 else Tally(f"{fact} in {sum(holds)} periods")
