"""The chain's diagram."""

from ....core.model import Settings
from ....core.play import Chain, Link, Node
from ....core.solution import Solution
from ....core.text import show
from ..parameters import BUYER, BUYER_LEADS, COOPERATIVE, SELLER, SELLER_LEADS

_STANDING = {
    SELLER_LEADS: ("leads", "follows"),
    BUYER_LEADS: ("follows a rule", "leads"),
    COOPERATIVE: ("cooperates", "cooperates"),
}


def chain(settings: Settings, solution: Solution) -> Chain:
    shown = {key: show(value) for key, value in solution.values.items()}
    seller_standing, buyer_standing = _STANDING[settings.choice("regime")]
    customers, flow = "Customers", f"{shown['demand']} a year"
    return Chain(
        tiers=(
            (Node(SELLER.name, (seller_standing, f"lots of {shown['lot_size']}")),),
            (Node(BUYER.name, (buyer_standing, f"marketing {shown['marketing']}")),),
            (Node(customers),),
        ),
        links=(
            Link(SELLER.name, BUYER.name, (f"price {shown['wholesale_price']}", flow)),
            Link(BUYER.name, customers, (f"price {shown['retail_price']}", flow)),
        ),
    )
