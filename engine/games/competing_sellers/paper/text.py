"""What the paper says, what we add to it, and what it printed."""

import numpy as np
import pandas as pd

from ....core.model import Settings
from ....core.paper import Evidence, Experiment, Paper
from ....core.solving import solve
from ..payoffs import Parameters, buyer_profit, clear, retail_terms
from ..solver.entry import name_sellers
from ..solver.search import Search
from .findings import FINDINGS
from .printed import PRINTED

_MODEL = r"""
$n$ sellers supply one buyer, who sells on at the price $P$ and spends $M$ a unit on marketing.
The sellers lead, and each foresees how the buyer will respond.

**From the paper.** Yearly demand is

$$
D = k\,P^{-\alpha}M^{\beta}.
$$

Seller $j$ sells nothing, or a quantity $d_j$ from $D^{\min}_j$ to $D^{\max}_j$. At the wholesale price $V$
and in lots of $Q_j$, it earns

$$
\pi_j = \Big(V - C_{s,j} - \frac{A_{s,j}}{Q_j}\Big)\,d_j,
$$

so it breaks even at $C_{s,j} + A_{s,j}/Q_j$ (equations 6 and 10). The buyer earns

$$
\begin{aligned}\pi_b = {}&(P - M - V)\,D\\
&- \sum_j\Big(\frac{A_b\,d_j}{Q_j} + \frac{i\,V Q_j}{2}\Big)\end{aligned}
$$

and chooses (problem 8)

$$
Q_j = \sqrt{\frac{2A_b\,d_j}{i\,V}},\quad c = V + \frac{A_b}{D}\sum_j\frac{d_j}{Q_j},
$$

$$
P = \frac{\alpha\,c}{\alpha-\beta-1},\quad M = \frac{\beta\,c}{\alpha-\beta-1}.
$$

The sellers reply to one another in turn until none wants to change (steps a–d).

**Our completion.** $V$ is the one price at which the buyer wants exactly what it buys:

$$
k\,P^{-\alpha}M^{\beta} = \sum_j d_j.
$$

With **quantity offers**, each seller picks $d_j$, and stays out if it would earn nothing. With **mark-up
bids**, it bids $\mu_j C_{s,j}$ for a $\mu_j$ of 1.00, 1.01, … 5.00, or stays out. The buyer takes the lowest
bids first, ties going to the lower number. It awards a seller its maximum if $V$ then still covers the bid.
If not, it awards the quantity at which $V$ equals the bid and stops, or passes the seller over if that is
below its minimum.
"""

_OURS = r"""
**The paper's:** the demand curve, both profit functions, the buyer's rules for $Q$, $P$ and $M$, the bounds
on offers, the rounds of replies, and every default but the market size.

**Ours:** the model cannot be solved as printed. The paper does not say how the accepted price $V$ is set,
and our copy lacks equation 2 and is partly illegible in problem 8. So we have chosen:

- **One price that clears the market.** Table 2 pays every seller the same per unit, which points to a
  single price.
- **Two kinds of bidding.** The paper describes both offers of quantity (its abstract and problem 7) and
  mark-up bids with awards (section 2.1 and problem 5). The auction's rules and its grid of mark-ups are ours.
- **Which equilibrium is reported.** With quantities it is the largest total found, with the cheapest
  sellers among equal totals, and the others found are listed. With mark-ups it is where the replies end
  from every $\mu = 1$.
- **What a bid marks up.** Our bids mark up $C_s$, and the paper's problem 5 marks up $C_s + A_s/Q$.
- **What sellers know.** Ours know each other's costs, which the paper's have to estimate (section 4.1).
- **No lower bound on the lot size.** The one in problem 8 says nothing while $\alpha - \beta \le 2$.
- **A market size of 35,000.** The paper states 3,500, but its tables imply ten times that.

**Why the numbers differ:** the printed prices and profits break the paper's own equations, whatever sets
$V$. No completion can reproduce them. The findings show this from the printed numbers, and trace them
to three slips.
"""


def list_equilibria(settings: Settings) -> Evidence:
    solution = solve(settings)
    if solution.status != "equilibrium":
        return Evidence(solution.reason)
    search: Search = solution.detail
    params, offers = Parameters.read(settings), np.array([each for each in search.equilibria if each.any()])
    trade = clear(params, offers)
    terms = retail_terms(params.buyer, trade)
    columns = {
        "Total D": offers.sum(axis=-1),
        "V": trade.price[:, 0],
        "P": terms.price[:, 0],
        "M": terms.marketing[:, 0],
        "Sellers' profit": trade.profits.sum(axis=-1),
        "Buyer's profit": buyer_profit(params.buyer, trade, terms)[:, 0],
    }
    table = pd.DataFrame({"In": [name_sellers(each > 0) for each in offers], **columns})
    if settings.choice("bidding") == "markups":
        return Evidence("With mark-up bids, only the end of the replies from every μ = 1 is sought.", table)
    tried = "every set of sellers" if search.every_set else "some sets of sellers, since there are too many,"
    return Evidence(
        f"The search tries {tried} and keeps those in which nobody would leave, enter or change its offer. "
        f"Here it finds {len(table)} with trade. "
        "The first row is the one reported; identical sellers changing places are not counted again.",
        table,
    )


PAPER = Paper(
    citation=(
        "K. Shahanaghi and M. Keyvani Rad, “New Approach of Game Theory for Seller's Price Selecting "
        "Strategies in Bi-Level Programming”, Modern Applied Science 10(4), 2016."
    ),
    verdict=(
        "The printed levels break the paper's own equations and cannot be reproduced; our completion of its "
        "model keeps its trend in α and the rise of M with β."
    ),
    model=_MODEL,
    ours=_OURS,
    printed=PRINTED,
    findings=FINDINGS,
    experiments=(Experiment("The equilibria at your settings", list_equilibria),),
)
