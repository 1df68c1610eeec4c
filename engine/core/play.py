"""How a game lets users move its players by hand, and describes its chain."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from ..numerics.arrays import Array
from .parameters import Span


@dataclass(frozen=True, kw_only=True)
class Decision:
    """One number that a player chooses, and that is its best choice at the equilibrium."""

    key: str  # in links: "price_2"
    player: str
    label: str  # "Price p₂"
    unit: str
    value: float  # at the equilibrium
    span: Span  # a stretch around it that is worth showing
    whole: bool = False
    leads: bool = False  # it is chosen first, foreseeing the followers' replies


@dataclass(frozen=True)
class Play:
    """The game around one equilibrium.

    ``payoffs`` takes one or two decisions' keys with flat arrays of equal length, and returns each
    player's payoff output (a cost stays a cost) as such an array, NaN where the move is not allowed.
    Decisions that are not given stay at the equilibrium, except that followers reply to a leader's move.
    The first two decisions of different players, and a leader's first two, are the pairs shown first.
    """

    decisions: tuple[Decision, ...]
    payoffs: Callable[[Mapping[str, Array]], Mapping[str, Array]]
    note: str = ""  # what else moves or is held still, if that is not obvious


@dataclass(frozen=True)
class Node:
    player: str  # a player's id; any other text, such as "Customers", is drawn in grey
    facts: tuple[str, ...] = ()  # at most two short lines; its payoff is added for it


@dataclass(frozen=True)
class Link:
    source: str
    target: str
    facts: tuple[str, ...] = ()  # at most two short lines: the price and the flow


@dataclass(frozen=True)
class Chain:
    """Tiers from upstream to downstream, and the goods that flow between them."""

    tiers: tuple[tuple[Node, ...], ...]
    links: tuple[Link, ...]
