"""What a solver proposes, what the check finds, and the solution that users get."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from .criteria import Criterion
from .display import notebook_html, values_html
from .text import show

# "invalid" appears only in tables of many points, where one bad point must not spoil the rest.
Status = Literal["equilibrium", "no-trade", "no-equilibrium", "unsolved", "invalid"]

_VERDICTS = {
    "equilibrium": "Equilibrium",
    "no-trade": "No trade",
    "no-equilibrium": "No equilibrium",
    "unsolved": "Not solved",
    "invalid": "Invalid",
}


class Tally(str):
    """A fact of a regime that only counts something. A crowded map leaves it out."""


@dataclass(frozen=True)
class Candidate:
    """A solver's answer, not yet checked."""

    values: Mapping[str, float]  # by flat key; an output that does not apply is left out
    notes: tuple[str, ...] = ()
    # Short facts that change only where the kind of answer changes: "supplier 2 is priced out".
    # Studies locate and label those places, and look there for jumps.
    regime: tuple[str, ...] = ()
    detail: Any = None  # anything that the game's own check and figures need, such as its rounds of replies


@dataclass(frozen=True)
class NoAnswer:
    """Why a solver has no candidate. "invalid" is for bad input that only solving can reveal."""

    status: Literal["no-trade", "no-equilibrium", "unsolved", "invalid"]
    reason: str
    notes: tuple[str, ...] = ()
    detail: Any = None
    proved: bool = True  # False if a search failed that was not complete, so an answer may still exist


@dataclass(frozen=True)
class Check:
    """The result of searching each player's strategies, using only the payoffs."""

    gains: Mapping[str, float]  # player -> the most that it could add; none for one that follows a rule
    scale: float  # the size of the payoffs, in their own unit
    notes: tuple[str, ...] = ()
    criteria: Mapping[str, Criterion] = field(default_factory=dict)  # for every role, by its name


@dataclass(frozen=True)
class OneOwner:
    """What one owner of the whole chain would do, as ``one_owner`` returns it.

    Attributes
    ----------
    values : mapping of str to float
        The owner's decisions under the game's output keys, and its payoff as ``chain_profit`` or
        ``chain_cost``. Empty unless the check passed.
    efficiency : float or None
        The chain's profit at the equilibrium over the owner's, or the owner's cost over the chain's.
        None if there is no equilibrium to compare, or the owner cannot profit.
    reason : str
        Why there are no values.
    notes : tuple of str
        What to know about the answer.
    labels
        This serves a notebook's display, and may change.

    Examples
    --------
    >>> owner = engine.one_owner("seller_buyer", price_elasticity=3.5)
    >>> round(owner.values["chain_profit"], 2), owner.efficiency
    (2.64, None)
    """

    values: Mapping[str, float] = field(default_factory=dict)
    efficiency: float | None = None
    reason: str = ""
    notes: tuple[str, ...] = ()
    labels: Mapping[str, str] = field(default_factory=dict, repr=False, compare=False)

    def _repr_html_(self) -> str:
        efficiency = (
            "" if self.efficiency is None else f"The equilibrium's efficiency is {show(self.efficiency)}."
        )
        table = values_html(self.values, self.labels)
        return notebook_html("One owner of the chain", table, [efficiency, self.reason, *self.notes])


@dataclass(frozen=True)
class Solution:
    """The answer to one game at one setting, as ``solve`` returns it.

    Attributes
    ----------
    status : {"equilibrium", "no-trade", "no-equilibrium", "unsolved"}
        It is "equilibrium" only if the check passed.
    verdict : str
        The status in words.
    values : mapping of str to float
        The outputs that apply, by key. Empty unless ``status`` is "equilibrium".
    checked : str
        A sentence on who was checked, and for what.
    gains : mapping of str to float
        The most that each of those players could add.
    reason : str
        Why there are no values.
    proved : bool
        False if that is only because a search found none.
    notes : tuple of str
        What to know about the answer.
    regime, detail, criteria, owner, labels
        These serve the studies and displays, and may change.

    Examples
    --------
    >>> solution = engine.solve("seller_buyer", market_size=0)
    >>> solution.verdict, solution.values, solution.reason
    ('No trade', {}, 'With a market size of 0 there is no demand at any price.')
    """

    status: Status
    values: Mapping[str, float] = field(default_factory=dict)
    gains: Mapping[str, float] = field(default_factory=dict)
    reason: str = ""
    notes: tuple[str, ...] = ()
    regime: tuple[str, ...] = field(default=(), repr=False)
    detail: Any = field(default=None, repr=False, compare=False)
    checked: str = ""
    proved: bool = True
    criteria: Mapping[str, Criterion] = field(default_factory=dict, repr=False)
    owner: OneOwner | None = field(default=None, repr=False)  # only for ``Settings.with_owner``
    labels: Mapping[str, str] = field(default_factory=dict, repr=False, compare=False)

    @property
    def verdict(self) -> str:
        """The status in words, claiming no more than was shown."""
        if "pareto" in [criterion.kind for criterion in self.criteria.values()]:
            return "Efficient deal"
        return _VERDICTS[self.status] + ("" if self.proved or self.status == "unsolved" else " found")

    def _repr_html_(self) -> str:
        table = values_html(self.values, self.labels)
        return notebook_html(self.verdict, table, [self.checked, self.reason, *self.notes])
