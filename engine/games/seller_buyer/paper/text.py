"""The paper: its model, our additions, and what it printed."""

from ....core.paper import Experiment, Paper
from .findings import FINDINGS
from .printed import PRINTED
from .weights import from_weight_to_price

_MODEL = r"""
A seller makes a product in lots of $Q$ and charges a buyer $V$ a unit. The buyer resells it at $P$ and spends
$M$ a unit on marketing. Yearly demand and the two profits are

$$
D = k\,P^{-\alpha}M^{\beta}
$$

$$
\Pi_b = \Big(P-V-M-\frac{A_b}{Q}\Big)D-\frac{iVQ}{2}
$$

$$
\Pi_S = \Big(V-C_S-\frac{A_S}{Q}\Big)D-\frac{iC_SQ}{2u}
$$

If a further unit costs the buyer $c$, its best reply is

$$
P=\frac{\alpha c}{\alpha-\beta-1},\quad M=\frac{\beta c}{\alpha-\beta-1}
$$

**The seller leads** (problem 13). It chooses $V$ and $Q$, foreseeing that reply to $c=V+A_b/Q$.

**The buyer leads** (problem 14). It chooses $P$ and $M$, foreseeing that the seller will make its cheapest
lot and charge $R$ times its break-even price:

$$
Q=\sqrt{\frac{2A_S D\,u}{i\,C_S}}
$$

$$
V=R\Big(C_S+\frac{A_S}{Q}+\frac{iC_SQ}{2uD}\Big)
$$

**They cooperate** (equations 16–19). They agree on $V$, and choose the rest so that
$Z=\lambda\Pi_S+(1-\lambda)\Pi_b$ is stationary:

$$
\lambda=\frac{D+iQ/2}{2D+iQ/2}
$$

$$
Q^2=\frac{2D\,\big(\lambda A_S+(1-\lambda)A_b\big)}{i\,\big(\lambda C_S/u+(1-\lambda)V\big)}
$$

with $P$ and $M$ the reply to

$$
c=V+\frac{A_b}{Q}-\frac{\lambda}{1-\lambda}\Big(V-C_S-\frac{A_S}{Q}\Big)
$$
"""

_OURS = """
- The paper gives no value for the mark-up $R$. Our default is the one that fits its tables, and so is the
  “As tabulated” lot rule.
- A leader that cannot make a profit does not trade.
- Equations 16–19 can have several solutions, or none. We take the one with the largest demand, and show it
  only if its two profits add up to a gain and it is on the Pareto frontier.
- Where there is no solution, or its profits add up to no gain, we say “no trade” only if no $P$, $M$ and $Q$
  pay both firms at the agreed $V$. Otherwise we give terms that do.
- The frontier, over all four decisions with $V \\ge 0$, and Nash's bargaining point are our additions.
- So is the benchmark of one owner, who maximises $\\Pi_S+\\Pi_b$ and values its stock at cost.
- So are the contracts, though the paper suggests shared marketing as further work. A seller that leads gets
  a share $\\varphi$ of the revenue and pays a share $\\psi$ of the marketing, so $(\\varphi P-\\psi M)D$
  moves from the buyer's profit to its own. It chooses $V \\ge 0$, and the buyer's stock is valued at
  $\\max(V, C_S)$.
"""

PAPER = Paper(
    citation=(
        "M. Esmaeili, M.-B. Aryanezhad and P. Zeephongsekul, “A game theory approach in seller-buyer supply "
        "chain”, European Journal of Operational Research, online 2008."
    ),
    verdict=(
        "The tables with the seller leading reproduce; those with the buyer leading do so under another lot "
        "rule, but for two slips and one near miss; the cooperative numbers do not solve the paper's "
        "equations."
    ),
    model=_MODEL.strip(),
    ours=_OURS.strip(),
    printed=PRINTED,
    findings=FINDINGS,
    experiments=(Experiment("From λ to V, at your settings", from_weight_to_price),),
)
