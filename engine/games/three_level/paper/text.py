"""The paper: its model, what we add to it, and its printed values."""

from ....core.paper import Paper
from .findings import FINDINGS
from .printed import PRINTED

_MODEL = r"""
Suppliers $v = 1,\dots,V$ sell materials to one manufacturer, which makes one product for each retailer
$l = 1,\dots,L$. A unit of product $l$ takes $\delta_{lv}$ units of material $v$. Each tier adds a margin
$G \ge 0$:

$$
\begin{aligned}
p_s &= c_s + G_s \\
p_m &= c_m + \textstyle\sum_v \delta_{lv}\, p_s + G_m \\
p_r &= p_m + G_r \\
D &= A - e\,p_r, \quad 0 \le D \le P
\end{aligned}
$$

No firm may make a move that takes any demand outside those bounds.

All firms move at once. **A retailer** chooses $G_r$ and a whole number $k$ of deliveries in each production
cycle (equation 1):

$$
Z_r = G_r D - \frac{h_r T D}{2k} - \frac{O_r k}{T} - R_r
$$

**The manufacturer** chooses each product's $G_m$ and the cycle $T$ (equation 7):

$$
\begin{aligned}
Z_m ={}& \sum_l G_m D - \frac{S_m + O_m}{T} - R_m \\
&- \frac{T}{2}\sum_l h_{mp} D\Bigl(1 + \frac1k - \frac DP\Bigr) \\
&- \frac{T}{2}\sum_l \frac{D^2}{P}\sum_v \delta_{lv} h_{mr}
\end{aligned}
$$

**A supplier** sells $U = \sum_l \delta_{lv} D$ a year, and chooses $G_s$ and a whole number $K$ of cycles
between its own orders (equation 11):

$$
\begin{aligned}
Z_s ={}& G_s U - \frac{h_s (K-1) T U}{2} \\
&- \frac{O_s}{KT} - R_s
\end{aligned}
$$

The paper nests three games: among the suppliers, between them and the manufacturer, and between both and
the retailers. Where its algorithm rests, no firm gains by moving alone, so the result is an ordinary Nash
equilibrium of all $V + 1 + L$ firms.
"""

_OURS = r"""
The payoffs, the constraints and every default value are the paper's. The numbers shown are the equilibrium
of that game. They differ from Table 1 because the table is not one. These rules are ours:

- **Joint moves.** A firm may change its margin and its whole number together. The paper chooses each with
  the other held still.
- **Equation 31** is derived again from the manufacturer's payoff.
- **Full capacity.** The limit $D \le P$ is shared by every firm with a margin on the product, so a range of
  equilibria exists. We report the one in which each firm sets its margin as if it paid the same
  $\mu_l \ge 0$ for each unit, with $\mu_l = 0$ unless $D = P$.
- **Withdrawn products.** Products whose demand would be zero or less are withdrawn one at a time, the most
  negative first, and the game is solved again. So is a product whose demand is too thin to pay for setups,
  orders and stock, so that the manufacturer does best to make none of it, or a supplier to sell nothing at
  all. Its retailer, and any supplier left idle, pays only its fixed cost.
- **Pricing a product out.** A supplier could often gain by a price that ends one product and earns more on
  the others. That move is barred (equations 37 and 38), and the product stays on sale. A note says when it
  would pay.
- **Several equilibria, or none found.** The whole numbers can give several; of those found, we report the
  one with the largest total profit. If the best replies go round in a cycle, we show the cycle. The search
  does not try every combination of whole numbers, so that is no proof that there is no equilibrium.
"""

PAPER = Paper(
    citation="Y. Huang and G. Q. Huang, “Joint Pricing and Inventory Replenishment Decisions in a "
    "Multi-level Supply Chain”, online 2010.",
    verdict="Table 1 does not reproduce: it is not an equilibrium of the paper's own game, though most of "
    "the conclusions drawn from it still hold.",
    model=_MODEL.strip(),
    ours=_OURS.strip(),
    printed=PRINTED,
    findings=FINDINGS,
)
