"""The diagram of the chain."""

from ....core.model import Settings
from ....core.play import Chain, Link, Node
from ....core.solution import Solution
from ....core.text import show
from ..payoffs import per_material, read_point


def chain(settings: Settings, solution: Solution) -> Chain:
    values = solution.values
    params, decisions = read_point(settings, values)

    def price(key: str, number: int) -> str:
        return f"price {show(values[f'{key}_{number}'])}"

    def count(key: str, number: int, one: str, many: str) -> str:
        whole = values[f"{key}_{number}"]
        return one if whole == 1 else many.format(show(whole))

    def flow(units: float) -> str:
        return f"{show(units)} a year"

    suppliers, retailers, links = [], [], []
    for number, sales in enumerate(per_material(params.usage, decisions.demand).tolist(), 1):
        player, used = f"supplier_{number}", f"material_price_{number}" in values
        orders = used and count("supplier_multiplier", number, "orders every cycle", "orders every {} cycles")
        suppliers.append(Node(player, (orders or "not used",)))
        if used:
            links.append(Link(player, "manufacturer", (price("material_price", number), flow(sales))))
    for number, (sold, demand) in enumerate(
        zip(decisions.sold.tolist(), decisions.demand.tolist(), strict=True), 1
    ):
        player = f"retailer_{number}"
        gets = sold and count("retailer_deliveries", number, "1 delivery a cycle", "{} deliveries a cycle")
        retailers.append(Node(player, (gets or "withdrawn",)))
        if sold:
            links.append(Link("manufacturer", player, (price("wholesale_price", number), flow(demand))))
            links.append(Link(player, "Customers", (price("retail_price", number),)))
    manufacturer = Node("manufacturer", (f"cycle {show(values['cycle_time'])} years",))
    return Chain((tuple(suppliers), (manufacturer,), tuple(retailers), (Node("Customers"),)), tuple(links))
