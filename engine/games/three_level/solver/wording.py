"""The reasons, notes and regime facts that go with an answer."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from ....core.solution import Tally
from ....core.text import listed, name_members, show
from .states import Profile, State

NO_DEMAND = "Even at a price that covers only materials and production, no product has any demand."
NONE_LEFT = (
    "No trade was found. Once the margins cover the costs of stock too, each product's demand in turn "
    "would be zero or less."
)
TOO_THIN = (
    "No trade was found. What demand there is cannot pay for the setups, orders and stock, so the "
    "manufacturer or a supplier does better to sell nothing."
)
FREE_STOCK = (
    "Holding the products on sale and their materials costs the manufacturer nothing, so it has no best "
    "cycle: a longer one always saves on setups."
)
JUMPS = (
    "At the point where the firms' margins balance, the manufacturer does better to jump to other margins "
    "and another cycle. Not every combination of whole numbers was tried."
)
NOT_CONVERGED = "The margins, the cycle and the whole numbers did not settle within the search's limits."
CUT_SHORT = "So many whole numbers are close to a step that the search among them was cut short."

COUNTED = {"supplier": "cycles per order", "retailer": "deliveries per cycle"}
_MOST_NAMED = 8  # beyond this many firms or moves, a text groups them or stops


class Move(NamedTuple):
    """One firm's best response, in a cycle of them."""

    role: str
    number: int
    before: float
    after: float
    gain: float


class Standing(NamedTuple):
    """Who takes part in an equilibrium, and which capacities bind."""

    sold: tuple[bool, ...]
    used: tuple[bool, ...]
    full: tuple[bool, ...]

    def notes(self) -> list[str]:
        notes = []
        if idle := _numbers(not used for used in self.used):
            notes.append(
                f"No product that is sold uses {name_members('material', idle)}, which leaves "
                f"{name_members('supplier', idle)} with only a fixed cost."
            )
        if full := _numbers(self.full):
            notes.append(
                f"Capacity is full for {name_members('product', full)}, so a range of equilibria exists. "
                "This is the one in which every firm acts as if it paid the same charge for each unit of "
                "that capacity."
            )
        return notes

    def regime(self, profile: Profile) -> tuple[str, ...]:
        states = (
            ("product", _numbers(not sold for sold in self.sold), "withdrawn"),
            ("product", _numbers(self.full), "at capacity"),
            ("supplier", _numbers(not used for used in self.used), "idle"),
        )
        return (
            *(f"{name_members(member, numbers)} {state}" for member, numbers, state in states if numbers),
            *_whole_numbers("supplier", profile[: len(self.used)], self.used),
            *_whole_numbers("retailer", profile[len(self.used) :], self.sold),
        )


@lru_cache(maxsize=256)
def describe(
    standing: Standing, thin: tuple[int, ...], profile: Profile
) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """An equilibrium's first notes, and its regime. Neighbouring points mostly share them."""
    return (*withdrawals(standing.sold, thin), *standing.notes()), standing.regime(profile)


def identify(firm: int, suppliers: int) -> tuple[str, int]:
    """The role and number of the firm at this place in a profile."""
    return ("supplier", firm + 1) if firm < suppliers else ("retailer", firm + 1 - suppliers)


def withdrawals(sold: Sequence[bool], thin: Sequence[int]) -> tuple[str, ...]:
    """``thin`` counts from 0."""
    unpaid = [product + 1 for product in thin]
    unwanted = [number for number in _numbers(not one for one in sold) if number not in unpaid]
    causes = (
        (unwanted, "demand would be zero or less"),
        (unpaid, "demand is too thin to pay for the manufacturer's or a supplier's setups, orders and stock"),
    )
    return tuple(
        f"{name_members('product', numbers).capitalize()} {'are' if len(numbers) > 1 else 'is'} withdrawn, "
        f"because {cause}. The rest of the game is solved without "
        f"{'them' if len(numbers) > 1 else 'it'}."
        for numbers, cause in causes
        if numbers
    )


def barred_move(gains: Sequence[float], products: Sequence[bool], profit: float) -> str:
    """``gains`` is 0 where pricing out would not pay. The rest describes the supplier that gains most."""
    first = gains.index(max(gains)) + 1
    others = [number for number in _numbers(gain > 0 for gain in gains) if number != first]
    also = f" It would pay {name_members('supplier', others)} to price a product out too." if others else ""
    return (
        f"Supplier {first} would add {show(max(gains))} to its profit of {show(profit)} by pricing "
        f"{name_members('product', _numbers(products))} out altogether.{also} The game bars that move: no "
        "firm may raise a price beyond the point where a demand reaches 0."
    )


def rivals(found: Sequence[State], suppliers: int) -> str:
    """``found`` has the largest total profit first."""
    best, second = found[:2]
    changes = [
        _timing(role, [number], other)
        for firm, (own, other) in enumerate(zip(best.profile, second.profile, strict=True))
        if own != other
        for role, number in [identify(firm, suppliers)]
    ]
    named = (
        listed(changes)
        if len(changes) <= _MOST_NAMED
        else f"{len(changes)} firms time their orders differently"
    )
    return (
        f"The search found {len(found)} equilibria at different whole numbers, and this one has the largest "
        f"total profit. The next, in which {named}, earns {show(best.total - second.total)} less in all."
    )


def circling(moves: Sequence[Move]) -> str:
    steps = [
        f"{move.role} {move.number} gains {show(move.gain)} by going from "
        f"{move.before:.0f} to {move.after:.0f} {COUNTED[move.role]}"
        for move in moves[:_MOST_NAMED]
    ]
    rest = f"; and so on for {len(moves)} moves" if len(moves) > _MOST_NAMED else ""
    return (
        "The best replies go round in a cycle, because each move shifts the other firms' margins and the "
        f"time between production runs: {'; then '.join(steps)}{rest}. Not every combination of whole "
        "numbers was tried."
    )


def _timing(role: str, numbers: Sequence[int], count: float) -> str:
    """These firms' whole number, in words."""
    firms, s = name_members(role, numbers), "s" * (len(numbers) == 1)
    if role == "supplier":
        return f"{firms} order{s} every {'cycle' if count == 1 else f'{count:.0f} cycles'}"
    return f"{firms} get{s} {count:.0f} {'delivery' if count == 1 else 'deliveries'} a cycle"


def _numbers(flags: Iterable[bool]) -> list[int]:
    return [number for number, flag in enumerate(flags, 1) if flag]


def _whole_numbers(role: str, values: Sequence[float], active: Sequence[bool]) -> list[str]:
    if len(values) <= _MOST_NAMED:
        return [Tally(_timing(role, [number], values[number - 1])) for number in _numbers(active)]
    groups = defaultdict(list)
    for number in _numbers(active):
        groups[values[number - 1]].append(number)
    return [Tally(_timing(role, numbers, value)) for value, numbers in groups.items()]
