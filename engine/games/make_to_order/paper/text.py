"""The model as solved, and our repairs."""

from ....core.paper import Paper
from .findings import FINDINGS
from .printed import PRINTED

_MODEL = r"""
Suppliers, a manufacturer and retailers choose at the same time, for $T$ periods. ▲ marks our repairs.

**Customers** buy from retailer $r$ at a price $p$ and a quoted lead time $L$, with a season factor $a_t$ ▲:

$$
D = a_t\,\beta_r\,p^{-y_r}L^{-\gamma_r}
$$

Output is $Q_t = \sum_r D$. Production time is exponential at rate $\theta$, so mean lateness is

$$
\tau = e^{-\theta L}/\theta
$$

**A retailer** is paid $\lambda_r$ for lateness, and pays its customers $\lambda_c$. It earns

$$
\sum_t \big(p - w + (\lambda_r - \lambda_c)\tau\big)D
$$

Its best price is the paper's equation 13, or $w$ if that is higher:

$$
p = \frac{y\,\big(w + (\lambda_c - \lambda_r)\tau\big)}{y - 1}
$$

**The manufacturer** earns

$$
\begin{aligned}\sum_t \Big[&(w - \lambda_r\tau)Q - C_P\\
&- \sum_n (F_n q_n + Hm_n I_n)\Big]\end{aligned}
$$

It takes retail prices and stocks as given, so a product costs it $c = \sum_n k_n F_n$. It raises $w$ until
its margin equals the smallest retail margin ▲, and quotes the best $L$ that keeps a service level $s$ ▲:

$$
w = \frac{\min_r p + c}{2}
$$

$$
-\frac{\ln(1 - s)}{\theta} \le L \le L_{\max}
$$

**A supplier** makes whole quantities $q_t$, buys material at $C(q) = c_0 + hq$ ▲, and earns

$$
\sum_t \big[(F - vC(q_t))\,q_t - H I_t\big]
$$

$$
I_t = I_{t-1} + q_t - kQ_t \ge 0
$$

In all it makes just the whole units that are needed ▲, and among equal plans it takes the latest.

**The method** is the paper's Gauss–Seidel iteration: the players reply in turn, from $w = c$ and the shortest
$L$. There can be several equilibria or none; the answer is where these replies settle.

If they do not settle, we list every $L$ that is the manufacturer's best quote once prices have come to rest
at that $L$, and report the shortest ▲. If that list is empty, there is no equilibrium.
"""

_OURS = r"""
**The paper's:** the players, the demand curve, exponential production times, the form of each profit, the
retailers' price rule and the Gauss–Seidel method. With the paper's own values that game has no equilibrium,
as the preset "As printed" shows.

**Our repairs:**

1. **A shortest quote.** At least a share $s$ of orders must be on time. The paper states only $L \ge 0$,
   and profit has no limit as $L$ falls. The longest quote is ours too, set at the printed $L$.
2. **Equal margins.** $w = (\min p + c)/2$. The paper's $w = p/2$ is the same idea with the components left
   out of the manufacturer's margin. It remains as the half-price rule.
3. **Payment on delivery.** The manufacturer must accept each delivery, and pays that period's price for it.
   In the paper it pays for what it uses while the supplier is paid for what it makes.
4. **A loss is a note.** The paper's constraint $w \ge C_m$ is dropped, and a player who loses money is named.
5. **One stock for each component.** The paper gives it two different balances. Here it never runs short,
   and in total the supplier makes only the whole units needed.
6. **Orders may be zero.** The paper asks for at least one unit in every period.
7. **A material price $c_0 + hq$.** The paper's equation 8 has a price that rises with the order, and its
   assumption 5 one that falls. The sign of $h$ gives either.
8. **A search beyond the replies.** Where the Gauss–Seidel replies do not settle, we list the equilibria
   directly and report the one with the shortest quote.

**Our values:** $\beta$, $y$, $s$, the season factors, $c_0$, $h$ and $H$, over six periods.

**Why the numbers differ:** the printed results do not follow from the printed equations and values, so no
solver can return them. We chose our values to put the first period's price and output near the printed ones.
That closeness is our doing, and confirms nothing.
"""


PAPER = Paper(
    citation="M.-B. Fakhrzad and E. Mohagheghian, “A Game Theory Approach to Multi-Period Planning of "
    "Pricing, Ordering, and Inventory Decisions for a Make-to-Order Manufacturing Supply Chain”, "
    "International Journal of Industrial Engineering & Production Research 30(1), 105–115, 2019. "
    "DOI 10.22068/ijiepr.30.1.105.",
    verdict="At the paper's own values the game has no equilibrium, so Table 1 cannot be reproduced; "
    "this page solves a repaired game, with some values of our own.",
    model=_MODEL.strip(),
    ours=_OURS.strip(),
    printed=PRINTED,
    findings=FINDINGS,
)
