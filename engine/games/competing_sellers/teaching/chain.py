"""Who sells what to whom at an equilibrium."""

from ....core.model import Settings
from ....core.play import Chain, Link, Node
from ....core.solution import Solution
from ....core.text import show, typeset


def chain(settings: Settings, solution: Solution) -> Chain:
    values, nodes, links = solution.values, [], []
    for number in range(1, settings.count("sellers") + 1):
        player, offer = f"seller_{number}", values[f"offer_{number}"]
        lot = values.get(f"lot_size_{number}")
        facts = ["sells nothing" if lot is None else f"{typeset('Q', [number])} = {show(lot)}"]
        if markup := values.get(f"bid_markup_{number}"):
            facts.append(f"{typeset('μ', [number])} = {markup:.2f}")
        nodes.append(Node(player, tuple(facts)))
        if offer:
            links.append(Link(player, "buyer", (f"{show(offer)} units",)))
    buyer = Node("buyer", (f"pays V = {show(values['wholesale_price'])}", f"M = {show(values['marketing'])}"))
    sales = f"P = {show(values['retail_price'])}", f"{show(values['demand'])} units"
    return Chain((tuple(nodes), (buyer,), (Node("Customers"),)), (*links, Link("buyer", "Customers", sales)))
