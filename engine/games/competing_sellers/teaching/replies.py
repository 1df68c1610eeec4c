"""The picture of the sellers' replies, round by round."""

from collections.abc import Iterator, Sequence

import numpy as np

from ....core.charts import NEUTRAL, Axis, Band, Chart, Line, Panel
from ....core.model import Settings
from ....core.rounds import Rounds
from ....core.solution import Solution
from ....numerics.arrays import Array
from ..parameters import PRICE, QUANTITY
from ..payoffs import Parameters, clear
from ..solver.auction import run_auction
from ..solver.entry import describe_cycle
from ..solver.quantities import rounds_of_offers
from ..solver.search import Search
from .groups import Group, count_sellers, group_sellers

_ROUNDS = 150  # the most that are drawn


def draw_rounds(settings: Settings, solution: Solution) -> Chart:
    search: Search | None = solution.detail
    if search is None:
        return Chart("", [], solution.reason)
    runs = search.runs or rounds_of_offers(Parameters.read(settings))
    groups = list(dict.fromkeys(group_sellers(np.vstack([run.decisions[-_ROUNDS:] for run in runs]))))
    panels = [panel for run in runs for panel in _round_panels(settings, run, groups)]
    order = "in order of number" if settings.choice("bidding") == "markups" else "cheapest first"
    cycles = [f"From {run.label} the replies {describe_cycle(run)}." for run in runs if run.cycle]
    caption = " ".join([f"In each round, every seller makes its best reply, {order}.", *cycles])
    ends = {np.count_nonzero(run.limit) for run in runs if run.limit is not None}
    reported = solution.values.get("active_sellers")
    if settings.choice("bidding") == "quantities" and ends and reported and reported not in ends:
        caption += f" The reported equilibrium is another one, with {count_sellers(int(reported))} in."
    return Chart("", panels, caption, _takeaway(settings, runs))


def _round_panels(settings: Settings, run: Rounds[Array], groups: Sequence[Group]) -> Iterator[Panel]:
    params = Parameters.read(settings)
    decisions = run.decisions[-_ROUNDS:]
    numbers = np.arange(len(run.decisions), dtype=float)[-_ROUNDS:]
    if settings.choice("bidding") == "markups":
        title, axis = "Mark-ups", Axis("Mark-up bid μ (times unit cost)")
        offers = run_auction(params.repeated(len(decisions)), decisions)
    else:
        title, axis, offers = "Offers", Axis(f"Offer d ({QUANTITY})"), decisions
    prices = clear(params, offers).price[:, 0]
    cycle = [Band(max(numbers[0], numbers[-1] - run.cycle), numbers[-1], "cycle")] if run.cycle else []
    dotted, rounds = len(numbers) <= 25, Axis("Round", whole=True)
    lines = [Line(g.name, numbers, decisions[:, g.members[0]], g.style, markers=dotted) for g in groups]
    yield Panel(f"{title} from {run.label}", rounds, axis, [*cycle, *lines])
    if np.isfinite(prices).any():
        line = Line("", numbers, prices, NEUTRAL, markers=dotted)
        yield Panel(f"Wholesale price from {run.label}", rounds, Axis(f"Price ({PRICE})"), [*cycle, line])


def _takeaway(settings: Settings, runs: Sequence[Rounds[Array]]) -> str:
    if cycling := next((run for run in runs if run.ending == "cycle"), None):
        return f"From {cycling.label}, the replies never settle: they repeat every {cycling.cycle} rounds."
    if moving := next((run for run in runs if run.ending != "rest" and run.limit is None), None):
        return f"From {moving.label}, the replies have not settled after {len(moving.decisions) - 1} rounds."
    ends = np.array([run.decisions[-1] if run.limit is None else run.limit for run in runs])
    if settings.choice("bidding") == "markups":
        winners = int(np.count_nonzero(run_auction(Parameters.read(settings).repeated(1), ends)))
        return f"The bids settle with {count_sellers(winners)} in."
    first, second = np.count_nonzero(ends, axis=-1).tolist()
    if first == second:
        return f"From either start, the replies settle with {count_sellers(first)} in."
    return f"The start matters: the replies settle with {count_sellers(first)} in, or with {second}."
