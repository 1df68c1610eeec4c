"""The search over whole numbers, and the withdrawal of products, for one point.

More deliveries lower the manufacturer's stock and lengthen its cycle, which invites more deliveries. Best
responses from very many deliveries and from one therefore end at the longest and the shortest cycle that can
last, and other equilibria are sought between the two and one step to the side of each.

The functions are generators: they yield the trials that they need and are sent the states, so that the
solver can evaluate the trials of a whole batch at once.
"""

from collections.abc import Generator, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

import numpy as np

from ....numerics.arrays import Mask
from .best_responses import nearest_whole
from .states import Profile, State, Trial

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
    sold: Mask
    thin: tuple[int, ...]  # withdrawn products that had demand, but too little for some firm
    loops: tuple[Loop, ...]  # the one reached from many deliveries comes first
    complete: bool  # False if the search stopped at one of its limits


def search(point: int, suppliers: int, viable: Mask) -> Asking[Outcome]:
    """Withdraw products one at a time, until the rest have an equilibrium or none is to blame.

    ``viable`` marks the products whose demand at cost price is positive.
    """
    sold = np.ones_like(viable)
    thin: list[int] = []
    while (sold & viable).any():
        walker = _Walker(point, suppliers, sold)
        yield from walker.explore()
        loops = tuple(walker.loops.values())
        blamed = [state for loop in loops[:1] for state in loop if state.weakest >= 0]
        if not blamed or any(loop[0].is_nash for loop in loops):
            return Outcome(sold, tuple(sorted(thin)), loops, walker.complete)
        if not blamed[0].short:
            thin.append(blamed[0].weakest)
        sold = sold & (np.arange(sold.size) != blamed[0].weakest)
    return Outcome(np.zeros_like(sold), tuple(sorted(thin)), (), True)


def first_mover(state: State) -> int:
    """The first supplier or retailer that would change its whole number."""
    return next(firm for firm, number in enumerate(state.profile) if number != state.best_response[firm])


def _with(profile: Profile, firm: int, number: float) -> Profile:
    return (*profile[:firm], number, *profile[firm + 1 :])


@dataclass
class _Walk:
    """Best responses from one start: all firms at once, and one at a time after that has gone in a circle."""

    at: Profile
    singly: bool = False
    path: dict[Profile, State] = field(default_factory=dict)
    failing: int = 0

    def advance(self, seen: dict[Profile, State]) -> Loop | None:
        """Go on through the known states: to a loop, or to None at a profile that is yet to be evaluated."""
        while self.at in seen:
            state = self.path[self.at] = seen[self.at]
            self.failing = self.failing + 1 if state.weakest >= 0 else 0
            if state.best_response == state.profile or self.failing >= _PATIENCE:
                return (state,)
            firm, best = first_mover(state), state.best_response
            self.at = _with(state.profile, firm, best[firm]) if self.singly else best
            if self.at in self.path:
                if self.singly:
                    return tuple(self.path.values())[list(self.path).index(self.at) :]
                self.singly, self.path = True, {}
        return None


@dataclass
class _Walker:
    """The states and loops found for one set of products."""

    point: int
    suppliers: int
    sold: Mask
    seen: dict[Profile, State] = field(default_factory=dict)
    loops: dict[frozenset[Profile], Loop] = field(default_factory=dict)
    complete: bool = True

    def explore(self) -> Asking[None]:
        few = (1.0,) * (self.suppliers + self.sold.size)
        many = (*few[: self.suppliers], *(_MANY if sold else 1.0 for sold in self.sold.tolist()))
        yield from self._follow([many, few])
        if not self._ends():
            return
        starts = self._between()
        widened: set[Profile] = set()
        for _ in range(_WIDENINGS):
            fresh = [state for state in self._ends() if state.profile not in widened]
            widened.update(state.profile for state in fresh)
            starts += [profile for state in fresh for profile in _side_steps(state)]
            if not starts:
                return
            room = max(0, _ENOUGH_STATES - len(self.seen))
            self.complete &= len(starts) <= room
            yield from self._follow(starts[:room])
            starts = []
        self.complete = False

    def _ends(self) -> list[State]:
        return [state for loop in self.loops.values() for state in loop if not state.short and state.cycle]

    def _between(self) -> list[Profile]:
        """The cheapest whole numbers at cycles from the shortest found to the longest."""
        ends = sorted(self._ends(), key=lambda state: state.cycle)
        low, high = ends[0], ends[-1]
        if sum(abs(one - other) for one, other in zip(low.profile, high.profile, strict=True)) < 2:
            return []
        ideals = np.linspace(low.table.ideal[low.row], high.table.ideal[high.row], _STARTS_BETWEEN)
        return list(dict.fromkeys(map(tuple, nearest_whole(ideals).tolist())))

    def _follow(self, starts: Iterable[Profile]) -> Asking[None]:
        walks = [_Walk(start) for start in dict.fromkeys(starts)]
        ends: Sequence[Loop | None] = [None] * len(walks)
        for _ in range(_LONGEST_WALK):
            ends = [end or walk.advance(self.seen) for walk, end in zip(walks, ends, strict=True)]
            wanted = dict.fromkeys(walk.at for walk, end in zip(walks, ends, strict=True) if end is None)
            if not wanted:
                break
            states = yield [Trial(self.point, self.sold, profile) for profile in wanted]
            self.seen.update(zip(wanted, states, strict=True))
        self.complete &= all(ends)
        for loop in filter(None, ends):
            self.loops.setdefault(frozenset(state.profile for state in loop), loop)


def _side_steps(state: State) -> list[Profile]:
    """The profiles in which one of the firms nearest to a step has taken it."""
    distance, other = state.table.distance[state.row], state.table.other[state.row]
    nearest = distance.argsort(kind="stable")[:_SIDE_STEPS].tolist()
    return [_with(state.profile, firm, float(other[firm])) for firm in nearest if distance[firm] < 1]
