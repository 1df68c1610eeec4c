"""The model in words, and what the Paper view shows."""

from ....core.paper import Experiment, Paper
from .findings import FINDINGS
from .printed import PRINTED
from .smoothing import smoothed_run

_MODEL = r"""
A manufacturer needs $D$ units a period, buys them from $n$ suppliers, and pays $h$ a period for each unit
in stock. The game has three steps.

**1. Prices.** The manufacturer offers each supplier a price that covers its unit cost and a guaranteed
margin:

$$
p_i \ge c_i + k_i + q_i
$$

**2. Frequencies.** The suppliers choose at the same time how often to deliver, $l_i \le r_i \le u_i$. Each
delivery costs $K_i$, so supplier $i$ earns

$$
\Phi_i = (p_i - c_i - k_i)\,\lambda_i D - r_i K_i
$$

**3. Shares.** The manufacturer splits its demand into shares $\lambda_i \ge 0$ that add up to 1. In this step
and the first, it minimises purchases plus holding cost:

$$
C = D \sum_i \left( p_i \lambda_i + \frac{h \lambda_i^2}{2 r_i} \right)
$$

The best split makes a last unit cost the same, $v$, from everyone who sells:

$$
\lambda_i = \frac{r_i}{h} \max(v - p_i,\, 0)
$$

Frequent deliveries mean small lots, $Q_i = \lambda_i D / r_i$, and so win a larger share. A higher price
makes that share worth competing for.
"""

_OURS = """
The game is the paper's, unchanged. Where the suppliers have several equilibria, the one best for the
manufacturer counts, as in the paper's problem (12). These are ours:

- **The exact method**, which compares the ways of treating each supplier instead of following one of them
  to a local optimum. Up to three suppliers it tries every combination; with more, it searches among them.
- **Ties.** A supplier whose price does not matter gets the lowest such price, and of identical suppliers the
  lower-numbered get the lower prices.
- **The smoothed method's details.** The paper used MATLAB's `fmincon`. We use SciPy's SLSQP, with our own
  starting point and values of μ.
"""


PAPER = Paper(
    citation="A thesis on pricing and delivery strategies in a supply chain, supervised by Masao Fukushima. "
    "Our copy gives no title, author or year.",
    verdict="Both printed tables reproduce to four decimals, and their prices are the manufacturer's best.",
    model=_MODEL,
    ours=_OURS,
    printed=PRINTED,
    findings=FINDINGS,
    experiments=(Experiment("The paper's own method, at your settings", smoothed_run),),
)
