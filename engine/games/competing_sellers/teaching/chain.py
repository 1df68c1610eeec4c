"""Who sells what to whom at an equilibrium."""

from ....core.model import Settings
from ....core.play import Chain, Link, Node
from ....core.solution import Solution
from ....core.text import show


def chain(settings: Settings, solution: Solution) -> Chain:
    values, nodes, links = solution.values, [], []
    for number in range(1, settings.count("sellers") + 1):
        player, offer = f"seller_{number}", values[f"offer_{number}"]
        lot = values.get(f"lot_size_{number}")
        facts = ["sells nothing" if lot is None else f"lots of {show(lot)}"]
        if markup := values.get(f"bid_markup_{number}"):
            facts.append(f"bids cost + {markup - 1:.0%}")
        nodes.append(Node(player, tuple(facts)))
        if offer:
            links.append(Link(player, "buyer", (f"{show(offer)} units",)))
    buyer = Node(
        "buyer", (f"pays {show(values['wholesale_price'])} a unit", f"marketing {show(values['marketing'])}")
    )
    sales = f"retail price {show(values['retail_price'])}", f"{show(values['demand'])} units"
    return Chain((tuple(nodes), (buyer,), (Node("Customers"),)), (*links, Link("buyer", "Customers", sales)))
