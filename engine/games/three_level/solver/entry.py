"""Runs every point's search side by side, and reports the equilibrium with the largest total profit."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, compress

import numpy as np

from ....core.judging import TOLERANCE
from ....core.model import Batch, Settings
from ....core.rounds import Rounds
from ....core.solution import Candidate, NoAnswer
from ....numerics.arrays import Array, Mask
from ..payoffs import Decisions, Parameters, flat_values, prices, profits, supplying
from . import wording
from .pricing_out import pricing_out
from .rounds import best_response_rounds
from .search import Asking, Loop, Outcome, first_mover, search
from .states import Sold, State, Trial, evaluate
from .wording import Move


@dataclass(frozen=True)
class Detail:
    settings: Settings
    sold: Sold
    moves: tuple[Move, ...] = ()  # one lap of the cycle of best responses, where no equilibrium was found

    @cached_property
    def rounds(self) -> Rounds[Decisions]:
        """The paper's nested algorithm, run when first asked for: a sweep has no use for it."""
        return best_response_rounds(Parameters.read(self.settings), np.array(self.sold))


def solve(batch: Batch) -> list[Candidate | NoAnswer]:
    params = Parameters.read(batch)
    outcomes = _search_all(params)
    found = [[loop[0] for loop in outcome.loops if loop[0].is_nash] for outcome in outcomes]
    for states in found:
        states.sort(key=lambda state: -state.total)
    best = {point: states[0] for point, states in enumerate(found) if states}
    answers: dict[int, Candidate] = {}
    if best:
        chosen, decisions = params.take(np.array(list(best))), _decisions(best.values())
        used = map(tuple, supplying(chosen, decisions.sold).tolist())
        reports = zip(best, used, _values(chosen, decisions), _barred(chosen, decisions), strict=True)
        for point, busy, values, barred in reports:
            settings = batch.points[point]
            answers[point] = _candidate(settings, outcomes[point], found[point], busy, values, barred)
    return [
        answers.get(point) or _no_answer(settings, outcome)
        for point, (settings, outcome) in enumerate(zip(batch, outcomes, strict=True))
    ]


def _search_all(params: Parameters) -> list[Outcome]:
    suppliers, viable = params.usage.shape[-1], (params.surplus > 0).tolist()
    outcomes: dict[int, Outcome] = {}
    # Each open search, with the place of its answers among the states, or None before it has asked.
    waiting: list[tuple[int, Asking[Outcome], slice | None]]
    waiting = [(point, search(point, suppliers, products), None) for point, products in enumerate(viable)]
    states: list[State] = []
    while waiting:
        trials: list[Trial] = []
        answered, waiting = waiting, []
        for point, asking, place in answered:
            first = len(trials)
            try:
                trials += next(asking) if place is None else asking.send(states[place])
                waiting.append((point, asking, slice(first, len(trials))))
            except StopIteration as finished:
                outcomes[point] = finished.value
        states = evaluate(params, trials)
    return [outcomes[point] for point in range(len(viable))]


def _decisions(states: Collection[State]) -> Decisions:
    tables = {id(state.table): state.table.decisions for state in states}
    starts = dict(zip(tables, accumulate((len(t.cycle) for t in tables.values()), initial=0), strict=False))
    return Decisions.join(*tables.values()).take([starts[id(state.table)] + state.row for state in states])


def _barred(params: Parameters, decisions: Decisions) -> list[tuple[str, ...]]:
    """For each point, a note if some supplier would gain by pricing a product out."""
    gain, products = pricing_out(params, decisions)
    profit = profits(params, decisions).suppliers
    gain = np.where(gain > TOLERANCE * np.abs(profit + params.supplier_fixed_cost), gain, 0)
    return [
        (wording.barred_move(gains, products[row, first].tolist(), profit[row, first]),) if any(gains) else ()
        for row, (gains, first) in enumerate(zip(gain.tolist(), gain.argmax(axis=1).tolist(), strict=True))
    ]


def _values(params: Parameters, decisions: Decisions) -> list[dict[str, float]]:
    material, wholesale, retail = prices(params, decisions)
    profit, used = profits(params, decisions), supplying(params, decisions.sold)
    columns: dict[str, tuple[Array, Mask | bool]] = {
        "cycle_time": (decisions.cycle[:, 0], True),
        "manufacturer_profit": (profit.manufacturer[:, 0], True),
        "material_price": (material, used),
        "supplier_multiplier": (decisions.multiplier, used),
        "supplier_profit": (profit.suppliers, True),
        "wholesale_price": (wholesale, decisions.sold),
        "retail_price": (retail, decisions.sold),
        "demand": (decisions.demand, True),
        "retailer_deliveries": (decisions.deliveries, decisions.sold),
        "retailer_profit": (profit.retailers, True),
    }
    return flat_values(columns)


def _candidate(
    settings: Settings,
    outcome: Outcome,
    found: list[State],
    used: tuple[bool, ...],
    values: dict[str, float],
    barred: tuple[str, ...],
) -> Candidate:
    best = found[0]
    standing = wording.Standing(outcome.sold, used, tuple(best.table.full[best.row].tolist()))
    notes, regime = wording.describe(standing, outcome.thin, best.profile)
    if len(found) > 1:
        notes += (wording.rivals(found, len(used)),)
    if not outcome.complete:
        notes += (wording.CUT_SHORT,)
    return Candidate(values, notes + barred, regime, Detail(settings, outcome.sold))


def _no_answer(settings: Settings, outcome: Outcome) -> NoAnswer:
    """Only two answers are proved, both from the parameters alone: the search is not exhaustive."""
    params = Parameters.read(settings)
    if not (params.surplus > 0).any():
        return NoAnswer("no-trade", wording.NO_DEMAND)
    if not any(outcome.sold):
        return NoAnswer("no-trade", wording.TOO_THIN if outcome.thin else wording.NONE_LEFT, proved=False)
    notes = wording.withdrawals(outcome.sold, outcome.thin)
    stock_is_free = params.product_holding + params.input_holding == 0
    if all(compress(stock_is_free, outcome.sold)):
        return NoAnswer("no-equilibrium", wording.FREE_STOCK, notes, proved=bool(stock_is_free.all()))
    if not (outcome.loops and all(state.converged and state.cycle for state in outcome.loops[0])):
        return NoAnswer("unsolved", wording.NOT_CONVERGED, notes, proved=False)
    loop = outcome.loops[0]
    notes += () if outcome.complete else (wording.CUT_SHORT,)
    if len(loop) == 1:
        return NoAnswer("no-equilibrium", wording.JUMPS, notes, proved=False)
    moves = _moves(loop, settings.count("suppliers"))
    detail = Detail(settings, outcome.sold, moves)
    return NoAnswer("no-equilibrium", wording.circling(moves), notes, detail, proved=False)


def _moves(loop: Loop, suppliers: int) -> tuple[Move, ...]:
    def move(state: State, firm: int) -> Move:
        gain = float(state.table.gain[state.row, firm])
        return Move(*wording.identify(firm, suppliers), state.profile[firm], state.best_response[firm], gain)

    return tuple(move(state, first_mover(state)) for state in loop)
