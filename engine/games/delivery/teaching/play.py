"""Moving one player by hand."""

from collections.abc import Iterator, Mapping

import numpy as np

from ....core.model import Settings
from ....core.outputs import member_keys
from ....core.parameters import Span
from ....core.play import Decision, Play
from ....core.solution import Solution
from ....core.text import typeset
from ....numerics.arrays import Array
from ..payoffs import Decisions, Parameters, allocate, profits, total_cost
from ..solver.best_responses import equilibrium_frequencies

_ROUNDING = 1e-12  # a move this close to a bound is on it: 0.3 is the floor, though 0.2 + 0.1 exceeds it
_NOTE = (
    "When a price moves, the suppliers settle on new frequencies. After every move the manufacturer "
    "shares out its demand again."
)


def play(settings: Settings, solution: Solution) -> Play:
    count, params = settings.count("suppliers"), Parameters.read(settings)
    start = Decisions.read([solution.values], count)
    prices, frequencies = start.prices, start.frequencies

    def payoffs(moves: Mapping[str, Array]) -> dict[str, Array]:
        size = max((len(values) for values in moves.values()), default=1)
        offered = _moved("price", np.repeat(prices, size, axis=1), moves)
        allowed = (offered >= params.floor * (1 - _ROUNDING)).all(axis=0)
        offered = np.fmax(offered, params.floor)
        chosen = np.repeat(frequencies, size, axis=1)
        repriced = (offered != prices).any(axis=0)
        if repriced.any():
            chosen[:, repriced] = equilibrium_frequencies(params, offered[:, repriced])
        chosen = _moved("frequency", chosen, moves)
        feasible = np.fmin(np.fmax(chosen, params.min_frequency), params.max_frequency)
        allowed &= (np.abs(chosen - feasible) <= _ROUNDING * feasible).all(axis=0)
        decisions = allocate(params, offered, feasible)
        rows = np.where(allowed, [total_cost(params, decisions), *profits(params, decisions)], np.nan)
        return dict(zip(("manufacturer", *member_keys("supplier", (count,))), rows, strict=True))

    return Play(tuple(_sliders(params, prices, frequencies)), payoffs, _NOTE)


def _moved(key: str, decisions: Array, moves: Mapping[str, Array]) -> Array:
    names = member_keys(key, (len(decisions),))
    return np.array([moves.get(name, row) for name, row in zip(names, decisions, strict=True)], float)


def _sliders(params: Parameters, prices: Array, frequencies: Array) -> Iterator[Decision]:
    """Each frequency whose bounds leave a choice, and then each price.

    A price runs from the floor to well past a competing margin, to show both ways to treat a supplier.
    """
    highest = np.minimum(params.max_frequency, np.maximum(3 * frequencies, 1.5 * frequencies.max()))
    rows = np.hstack([frequencies, params.min_frequency, highest]).tolist()
    for number, (value, low, high) in enumerate(rows, 1):
        if low < high:
            yield Decision(
                key=f"frequency_{number}",
                player=f"supplier_{number}",
                label=f"Frequency {typeset('r', [number])}",
                unit="per period",
                value=value,
                span=Span(low, high),
            )
    highest = params.unit_cost + 2 * np.maximum(prices - params.unit_cost, np.sqrt(params.effort))
    rows = np.hstack([prices, params.floor, highest]).tolist()
    for number, (value, low, high) in enumerate(rows, 1):
        yield Decision(
            key=f"price_{number}",
            player="manufacturer",
            label=f"Price {typeset('p', [number])}",
            unit="money per unit",
            value=value,
            span=Span(low, high),
            leads=True,
        )
