"""The diagram of the chain."""

from ....core.model import Settings
from ....core.play import Chain, Link, Node
from ....core.solution import Solution
from ....core.text import show, typeset
from ..payoffs import per_material, read_point


def chain(settings: Settings, solution: Solution) -> Chain:
    values = solution.values
    params, decisions = read_point(settings, values)

    def fact(symbol: str, key: str, number: int) -> str:
        return f"{typeset(symbol, [number])} = {show(values[f'{key}_{number}'])}"

    def flow(units: float) -> str:
        return f"{show(units)} a year"

    suppliers, retailers, links = [], [], []
    for number, sales in enumerate(per_material(params.usage, decisions.demand).tolist(), 1):
        player, used = f"supplier_{number}", f"material_price_{number}" in values
        suppliers.append(Node(player, (fact("K", "supplier_multiplier", number) if used else "not used",)))
        if used:
            links.append(Link(player, "manufacturer", (fact("p_s", "material_price", number), flow(sales))))
    for number, (sold, demand) in enumerate(
        zip(decisions.sold.tolist(), decisions.demand.tolist(), strict=True), 1
    ):
        player = f"retailer_{number}"
        retailers.append(Node(player, (fact("k", "retailer_deliveries", number) if sold else "withdrawn",)))
        if sold:
            links.append(Link("manufacturer", player, (fact("p_m", "wholesale_price", number), flow(demand))))
            links.append(Link(player, "Customers", (fact("p_r", "retail_price", number),)))
    manufacturer = Node("manufacturer", (f"T = {show(values['cycle_time'])} years",))
    return Chain((tuple(suppliers), (manufacturer,), tuple(retailers), (Node("Customers"),)), tuple(links))
