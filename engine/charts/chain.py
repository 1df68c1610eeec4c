"""The chain as a diagram, with the current prices, flows and payoffs on it."""

from collections import Counter
from collections.abc import Mapping, Sequence

from ..core.charts import NEUTRAL, Arrow, Axis, Chart, Label, Mark, Panel
from ..core.errors import InvalidInput
from ..core.outputs import Player
from ..core.play import Node
from ..core.text import show
from .drawing import Drawing, Scene

_IN_A_ROW = 3  # as many boxes as fit side by side on a phone
_LINE, _BOX_EDGE, _GAP = 1.0, 0.5, 5.0  # heights, in lines of text


def draw_chain(scene: Scene) -> Drawing:
    """Goods flow from the top down. The y axis is measured in lines of text."""
    solution = scene.solution
    if solution.status != "equilibrium":
        raise InvalidInput(f"{solution.verdict}, so there is nothing to draw. {solution.reason}")
    chain = scene.game.chain(scene.settings, solution)
    players = {player.id: player for player in scene.settings.players}
    boxes: list[Mark] = []
    places: dict[str, tuple[float, float, float]] = {}  # x, top and bottom of each box
    top, hidden = 0.0, 0
    for tier in chain.tiers:
        nodes = _representatives(tier)
        hidden += len(tier) - len(nodes)
        texts = [_lines(node, players, solution.values) for node in nodes]
        height = max(map(len, texts)) * _LINE + 2 * _BOX_EDGE
        for index, (node, lines) in enumerate(zip(nodes, texts, strict=True)):
            x, middle, half = (index + 0.5) / len(nodes), top - height / 2, len(lines) * _LINE / 2 + _BOX_EDGE
            style = players[node.player].style if node.player in players else NEUTRAL
            boxes.append(Label(x, middle, "\n".join(lines), style))
            places[node.player] = (x, middle + half, middle - half)
        top -= height + _GAP

    links = [link for link in chain.links if link.source in places and link.target in places]
    fan_out = Counter(link.source for link in links)
    arrows: list[Mark] = []
    for link in links:
        (x0, _, y0), (x1, y1, _) = places[link.source], places[link.target]
        # Arrows leave and arrive spread out along the shared box, and their labels sit where they are apart.
        x0, x1 = (x0 + 0.2 * (x1 - x0), x1) if fan_out[link.source] > 1 else (x0, x1 + 0.2 * (x0 - x1))
        along = 0.55 if fan_out[link.source] > 1 else 0.4
        arrows.append(Arrow((x0, y0), (x1, y1)))
        if link.facts:
            boxes.append(Label(x0 + along * (x1 - x0), y0 + along * (y1 - y0), "\n".join(link.facts)))
    axes = Axis("", limits=(0, 1), hidden=True), Axis("", limits=(top + _GAP - 0.3, 0.3), hidden=True)
    caption = f"{hidden} more players are not drawn; the tables list them all." if hidden else ""
    return Drawing(Chart("The chain", [Panel("", *axes, arrows + boxes)], caption))


def _representatives(tier: Sequence[Node]) -> Sequence[Node]:
    return tier if len(tier) <= _IN_A_ROW else [*tier[: _IN_A_ROW - 1], tier[-1]]


def _lines(node: Node, players: Mapping[str, Player], values: Mapping[str, float]) -> list[str]:
    player = players.get(node.player)
    if player is None:
        return [node.player, *node.facts]
    payoff = f"{'cost' if player.minimises else 'profit'} {show(values[player.payoff])}"
    return [player.label, *node.facts, payoff]
