"""The picture of the chain."""

from ....core.model import Settings
from ....core.play import Chain, Link, Node
from ....core.solution import Solution
from ....core.text import show


def chain(settings: Settings, solution: Solution) -> Chain:
    demand, values = float(settings["demand"]), solution.values
    numbers = range(1, settings.count("suppliers") + 1)

    suppliers = tuple(
        Node(f"supplier_{n}", (f"frequency {show(values[f'frequency_{n}'])}",)) for n in numbers
    )
    flows = {
        n: (f"price {show(values[f'price_{n}'])}", f"{show(values[f'share_{n}'] * demand)} units")
        for n in numbers
    }
    links = (Link(f"supplier_{n}", "manufacturer", flow) for n, flow in flows.items())
    tiers = (suppliers, (Node("manufacturer"),), (Node("Customers"),))
    return Chain(tiers, (*links, Link("manufacturer", "Customers", (f"demand {show(demand)}",))))
