"""One owner of the manufacturer and the retailers. Component prices are given, so suppliers stay outside."""

import numpy as np

from ....core.model import Owner, Settings
from ....core.outputs import gather
from ....core.solution import Solution
from .check import check
from .solver import solve


def parts(settings: Settings, equilibrium: Solution) -> dict[str, float]:
    """The firms' profits before stock costs: the manufacturer pays for components as it uses them."""
    values, periods = equilibrium.values, settings.count("periods")
    wholesale, lateness, output = (
        gather(values, key, periods) for key in ("wholesale_price", "lateness", "output")
    )
    margin = wholesale - settings["usage"] @ settings["component_price"] - settings["late_penalty"] * lateness
    retailers = range(1, settings.count("retailers") + 1)
    return {
        "manufacturer": float(np.sum(margin * output - settings["fixed_cost"])),
        **{f"retailer_{r}": values[f"retailer_profit_{r}"] for r in retailers},
    }


OWNER = Owner(
    solver=solve,
    check=check,
    compared=("retail_price", "lead_time", "output"),
    scope="The owner has the manufacturer and the retailers, and still buys components at their prices. "
    "Profit is counted before stock costs, which follow from the suppliers' plans.",
    parts=parts,
)
