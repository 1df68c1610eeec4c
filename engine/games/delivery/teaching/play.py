"""Moving one player by hand, and the picture of the chain."""

from collections.abc import Mapping

import numpy as np

from ....core.model import Settings
from ....core.outputs import gather, member_keys
from ....core.parameters import Span
from ....core.play import Chain, Decision, Link, Node, Play
from ....core.solution import Solution
from ....core.text import show, typeset
from ....numerics.arrays import Array
from ..payoffs import Terms, best_shares, profits, total_cost
from ..solver.replies import equilibrium_frequencies

_ROUNDING = 1e-12  # a move this close to a bound is on it: 0.3 is the floor, though 0.2 + 0.1 exceeds it
_NOTE = (
    "When a price moves, the suppliers settle on new frequencies. After every move the manufacturer "
    "shares out its demand again."
)


def play(settings: Settings, solution: Solution) -> Play:
    count, terms = settings.count("suppliers"), Terms.of(settings)
    prices, frequencies = (gather(solution.values, key, count)[:, None] for key in ("price", "frequency"))

    def payoffs(moves: Mapping[str, Array]) -> dict[str, Array]:
        size = max((len(values) for values in moves.values()), default=1)
        offered = _moved("price", np.repeat(prices, size, axis=1), moves)
        allowed = (offered >= terms.floor * (1 - _ROUNDING)).all(axis=0)
        offered = np.fmax(offered, terms.floor)
        chosen = np.repeat(frequencies, size, axis=1)
        repriced = (offered != prices).any(axis=0)
        if repriced.any():
            chosen[:, repriced] = equilibrium_frequencies(terms, offered[:, repriced])
        chosen = _moved("frequency", chosen, moves)
        feasible = np.fmin(np.fmax(chosen, terms.min_frequency), terms.max_frequency)
        allowed &= (np.abs(chosen - feasible) <= _ROUNDING * feasible).all(axis=0)
        outcome = (terms, offered, feasible, best_shares(terms, offered, feasible))
        rows = np.where(allowed, np.vstack([total_cost(*outcome), profits(*outcome)]), np.nan)
        return dict(zip(("manufacturer", *member_keys("supplier", (count,))), rows, strict=True))

    return Play((*_frequency_decisions(terms, frequencies), *_price_decisions(terms, prices)), payoffs, _NOTE)


def _moved(key: str, decisions: Array, moves: Mapping[str, Array]) -> Array:
    names = member_keys(key, (len(decisions),))
    return np.array([moves.get(name, row) for name, row in zip(names, decisions, strict=True)], float)


def _frequency_decisions(terms: Terms, frequencies: Array) -> list[Decision]:
    """One for each supplier whose bounds leave it a choice."""
    highest = np.minimum(terms.max_frequency, np.maximum(3 * frequencies, 1.5 * frequencies.max()))
    rows = np.hstack([frequencies, terms.min_frequency, highest]).tolist()
    return [
        Decision(
            key=f"frequency_{number}",
            player=f"supplier_{number}",
            label=f"Frequency {typeset('r', [number])}",
            unit="per period",
            value=value,
            span=Span(low, high),
        )
        for number, (value, low, high) in enumerate(rows, 1)
        if low < high
    ]


def _price_decisions(terms: Terms, prices: Array) -> list[Decision]:
    """From the floor to well past a competing margin, so that both ways to treat a supplier are in view."""
    highest = terms.unit_cost + 2 * np.maximum(prices - terms.unit_cost, np.sqrt(terms.effort))
    return [
        Decision(
            key=f"price_{number}",
            player="manufacturer",
            label=f"Price {typeset('p', [number])}",
            unit="money per unit",
            value=value,
            span=Span(low, high),
            leads=True,
        )
        for number, (value, low, high) in enumerate(np.hstack([prices, terms.floor, highest]).tolist(), 1)
    ]


def chain(settings: Settings, solution: Solution) -> Chain:
    demand, values = float(settings["demand"]), solution.values
    numbers = range(1, settings.count("suppliers") + 1)

    def fact(symbol: str, key: str, number: int) -> str:
        return f"{typeset(symbol, [number])} = {show(values[f'{key}_{number}'])}"

    suppliers = tuple(Node(f"supplier_{n}", (fact("r", "frequency", n),)) for n in numbers)
    links = tuple(
        Link(
            f"supplier_{n}",
            "manufacturer",
            (fact("p", "price", n), f"{show(values[f'share_{n}'] * demand)} units"),
        )
        for n in numbers
    )
    tiers = (suppliers, (Node("manufacturer"),), (Node("Customers"),))
    return Chain(tiers, (*links, Link("manufacturer", "Customers", (f"D = {show(demand)}",))))
