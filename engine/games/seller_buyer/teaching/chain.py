"""The chain's diagram."""

from ....core.model import Settings
from ....core.play import Chain, Link, Node
from ....core.solution import Solution
from ....core.text import show
from ..parameters import BUYER, BUYER_LEADS, COOPERATIVE, SELLER, SELLER_LEADS
from ..payoffs import Parameters

_STANDING = {
    SELLER_LEADS: ("leads", "follows"),
    BUYER_LEADS: ("follows a rule", "leads"),
    COOPERATIVE: ("cooperates", "cooperates"),
}


def chain(settings: Settings, solution: Solution) -> Chain:
    shown = {key: show(value) for key, value in solution.values.items()}
    seller_standing, buyer_standing = _STANDING[settings.choice("regime")]
    customers, flow = "Customers", f"{shown['demand']} a year"
    terms: tuple[str, ...] = ()
    if (contract := Parameters.read(settings).contract) is not None:
        shares = {
            "gets {}% of revenue": contract.revenue_share,
            "pays {}% of marketing": contract.marketing_share,
        }
        terms = tuple(words.format(f"{100 * share:.4g}") for words, share in shares.items() if share)
    return Chain(
        tiers=(
            (Node(SELLER.name, (seller_standing, f"lots of {shown['lot_size']}", *terms)),),
            (Node(BUYER.name, (buyer_standing, f"marketing {shown['marketing']}")),),
            (Node(customers),),
        ),
        links=(
            Link(SELLER.name, BUYER.name, (f"price {shown['wholesale_price']}", flow)),
            Link(BUYER.name, customers, (f"price {shown['retail_price']}", flow)),
        ),
    )
