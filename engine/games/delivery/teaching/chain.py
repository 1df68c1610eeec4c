"""The picture of the chain."""

from ....core.model import Settings
from ....core.play import Chain, Link, Node
from ....core.solution import Solution
from ....core.text import show, typeset


def chain(settings: Settings, solution: Solution) -> Chain:
    demand, values = float(settings["demand"]), solution.values
    numbers = range(1, settings.count("suppliers") + 1)

    def fact(symbol: str, key: str, number: int) -> str:
        return f"{typeset(symbol, [number])} = {show(values[f'{key}_{number}'])}"

    suppliers = tuple(Node(f"supplier_{n}", (fact("r", "frequency", n),)) for n in numbers)
    flows = {n: (fact("p", "price", n), f"{show(values[f'share_{n}'] * demand)} units") for n in numbers}
    links = (Link(f"supplier_{n}", "manufacturer", flow) for n, flow in flows.items())
    tiers = (suppliers, (Node("manufacturer"),), (Node("Customers"),))
    return Chain(tiers, (*links, Link("manufacturer", "Customers", (f"D = {show(demand)}",))))
