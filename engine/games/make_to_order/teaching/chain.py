"""The chain's diagram."""

from ....core.model import Settings
from ....core.play import Chain, Link, Node
from ....core.solution import Solution
from ....core.text import show
from ....numerics.arrays import Array
from ..payoffs import Decisions
from .play import shown_period


def chain(settings: Settings, solution: Solution) -> Chain:
    """Prices are those of the first period with sales; flows are totals for the horizon."""
    decisions, period = Decisions.read(settings, solution.values), shown_period(settings)
    suppliers = [Node(f"supplier_{n + 1}") for n in range(settings.count("suppliers"))]
    retailers = [Node(f"retailer_{r + 1}") for r in range(settings.count("retailers"))]
    when = f"in period {period + 1}"
    maker = Node("manufacturer", (f"wait {show(decisions.lead_time[0, 0, period])}", when))
    customers = Node("Customers")

    def link(source: Node, target: Node, prices: Array, flow: Array) -> Link:
        facts = (f"price {show(prices[period])}", f"{show(flow.sum())} in all")
        return Link(source.player, target.player, facts)

    links = [
        link(node, maker, settings["component_price"][n], decisions.order[0, n])
        for n, node in enumerate(suppliers)
    ]
    for r, node in enumerate(retailers):
        links.append(link(maker, node, decisions.wholesale_price[0, 0], decisions.demand[0, r]))
        links.append(link(node, customers, decisions.retail_price[0, r], decisions.demand[0, r]))
    return Chain((tuple(suppliers), (maker,), tuple(retailers), (customers,)), tuple(links))
