"""The search over whole numbers, and the withdrawal of products, for one point.

More deliveries lower the manufacturer's stock and lengthen its cycle, which invites more deliveries. Best
responses from very many deliveries and from one therefore end at the longest and the shortest cycle that can
last, and other equilibria are sought between the two and one step to the side of each.

The functions are generators: they yield the trials that they need and are sent the states, so that the
solver can evaluate the trials of a whole batch at once.
"""

from collections.abc import Generator, Iterable, Sequence
from itertools import compress
from typing import NamedTuple, TypeVar

import numpy as np

from .best_responses import nearest_whole
from .states import Profile, Sold, State, Trial

Result = TypeVar("Result")
Asking = Generator[list[Trial], list[State], Result]
Loop = tuple[State, ...]  # states that best responses go round; a single state is at rest

_MANY = 1e6  # deliveries at the upper start
_STARTS_BETWEEN = 33
_SIDE_STEPS = 4  # firms tried at their second-best number, from each state
_WIDENINGS = 6
_LONGEST_WALK = 250
_PATIENCE = 3  # a walk ends after this many states in a row at which some product cannot be sold
_ENOUGH_STATES = 200  # no further starts are tried beyond this


class Outcome(NamedTuple):
    sold: Sold
    thin: tuple[int, ...]  # withdrawn products that had demand, but too little for some firm
    loops: tuple[Loop, ...]  # the one reached from many deliveries comes first
    complete: bool  # False if the search stopped at one of its limits


def search(point: int, suppliers: int, viable: Sequence[bool]) -> Asking[Outcome]:
    """Withdraw products one at a time, until the rest have an equilibrium or none is to blame.

    ``viable`` marks the products whose demand at cost price is positive.
    """
    sold = (True,) * len(viable)
    thin: list[int] = []
    while any(compress(viable, sold)):
        walker = _Walker(point, suppliers, sold)
        yield from walker.explore()
        loops = tuple(walker.loops.values())
        blamed = loops and [state for state in loops[0] if state.weakest >= 0]
        if not blamed or any(loop[0].is_nash for loop in loops):
            return Outcome(sold, tuple(sorted(thin)), loops, walker.complete)
        if not blamed[0].short:
            thin.append(blamed[0].weakest)
        sold = tuple(still and product != blamed[0].weakest for product, still in enumerate(sold))
    return Outcome((False,) * len(sold), tuple(sorted(thin)), (), True)


def first_mover(state: State) -> int:
    """The first supplier or retailer that would change its whole number."""
    return next(firm for firm, number in enumerate(state.profile) if number != state.best_response[firm])


def _with(profile: Profile, firm: int, number: float) -> Profile:
    return (*profile[:firm], number, *profile[firm + 1 :])


class _Walk:
    """Best responses from one start: all firms at once, and one at a time after that has gone in a circle."""

    __slots__ = ("at", "end", "failing", "path", "singly")

    def __init__(self, start: Profile) -> None:
        self.at, self.singly, self.failing = start, False, 0
        self.path: dict[Profile, State] = {}
        self.end: Loop = ()

    def advance(self, seen: dict[Profile, State]) -> bool:
        """Go on through the known states. True at a loop, False at a profile that is yet to be evaluated."""
        while state := seen.get(self.at):
            self.failing = self.failing + 1 if state.weakest >= 0 else 0
            best = state.best_response
            if best == state.profile or self.failing >= _PATIENCE:
                self.end = (state,)
                return True
            self.path[self.at] = state
            self.at = _with(self.at, firm := first_mover(state), best[firm]) if self.singly else best
            if self.at in self.path:
                if self.singly:
                    self.end = tuple(self.path.values())[list(self.path).index(self.at) :]
                    return True
                self.singly, self.path = True, {}
        return False


class _Walker:
    """The states and loops found for one set of products."""

    def __init__(self, point: int, suppliers: int, sold: Sold) -> None:
        self.point, self.suppliers, self.sold, self.complete = point, suppliers, sold, True
        self.seen: dict[Profile, State] = {}
        self.loops: dict[frozenset[Profile], Loop] = {}

    def explore(self) -> Asking[None]:
        few = (1.0,) * (self.suppliers + len(self.sold))
        many = (*few[: self.suppliers], *[_MANY if sold else 1.0 for sold in self.sold])
        yield from self._follow([many, few])
        ends = self._ends()
        starts = _between(ends) if len(ends) > 1 else []
        widened: set[Profile] = set()
        for _ in range(_WIDENINGS):
            fresh = [state for state in ends if state.near and state.profile not in widened]
            for state in fresh:
                widened.add(state.profile)
                starts += _side_steps(state)
            if not starts:
                return
            room = max(0, _ENOUGH_STATES - len(self.seen))
            self.complete &= len(starts) <= room
            yield from self._follow(starts[:room])
            ends, starts = self._ends(), []
        self.complete = False

    def _ends(self) -> list[State]:
        return [state for loop in self.loops.values() for state in loop if not state.short and state.cycle]

    def _follow(self, starts: Iterable[Profile]) -> Asking[None]:
        going = walks = list(map(_Walk, dict.fromkeys(starts)))
        seen = self.seen
        for _ in range(_LONGEST_WALK):
            going = [walk for walk in going if walk.at not in seen or not walk.advance(seen)]
            if not going:
                break
            for state in (yield [(self.point, self.sold, at) for at in {walk.at: None for walk in going}]):
                seen[state.profile] = state
        self.complete &= not going
        for walk in walks:
            if walk.end:
                self.loops.setdefault(frozenset([state.profile for state in walk.end]), walk.end)


def _between(ends: Sequence[State]) -> list[Profile]:
    """The cheapest whole numbers at cycles from the shortest found to the longest."""
    low, *_, high = sorted(ends, key=lambda state: state.cycle)
    if sum(abs(one - other) for one, other in zip(low.profile, high.profile, strict=True)) < 2:
        return []
    ideals = np.linspace(low.table.ideal[low.row], high.table.ideal[high.row], _STARTS_BETWEEN)
    return list(dict.fromkeys(map(tuple, nearest_whole(ideals).tolist())))


def _side_steps(state: State) -> list[Profile]:
    """The profiles in which one of the firms nearest to a step has taken it."""
    distance, other = state.table.distance[state.row], state.table.other[state.row]
    nearest = distance.argsort(kind="stable")[:_SIDE_STEPS].tolist()
    return [_with(state.profile, firm, float(other[firm])) for firm in nearest if distance[firm] < 1]
