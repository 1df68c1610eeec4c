"""The chain as a diagram, with the current prices, flows and payoffs on it."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from ..core.charts import NEUTRAL, Arrow, Axis, Chart, Label, Mark, Panel
from ..core.errors import InvalidInput
from ..core.outputs import Player
from ..core.play import Chain, Node
from ..core.provenance import Fact
from ..core.text import denoised, plain, show
from .drawing import Drawing, Scene, capitalised, group_label, in_sentence

_IN_A_ROW = 3  # as many boxes as fit side by side on a phone
_LINE, _BOX_EDGE, _GAP = 1.0, 0.5, 5.0  # heights, in lines of text


def draw_chain(scene: Scene) -> Drawing:
    """Goods flow from the top down. The y axis is measured in lines of text."""
    solution = scene.solution
    if solution.status != "equilibrium":
        raise InvalidInput(f"{solution.verdict}, so there is nothing to draw. {solution.reason}")
    chain = scene.game.chain(scene.settings, solution)
    players = {player.id: player for player in scene.settings.players}
    size = max(abs(solution.values[player.payoff]) for player in players.values())
    payoffs = {name: denoised(solution.values[player.payoff], size) for name, player in players.items()}
    boxes: list[Mark] = []
    places: dict[str, tuple[float, float, float]] = {}  # x, top and bottom of each box
    top, hidden = 0.0, 0
    for tier in chain.tiers:
        groups = _alike(tier, chain, players, payoffs)
        shown = groups if len(groups) <= _IN_A_ROW else [*groups[: _IN_A_ROW - 1], groups[-1]]
        hidden += len(tier) - sum(map(len, shown))
        nodes, texts = [group[0] for group in shown], [_lines(group, players, payoffs) for group in shown]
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
    more = "One more player is" if hidden == 1 else f"{hidden} more players are"
    caption = f"{more} not drawn; the tables list them all." if hidden else ""
    panel = Panel("", *axes, arrows + boxes)
    chart = Chart("The chain", [panel], caption, _who_gets_what(players, payoffs))
    return Drawing(chart, facts=() if scene.solved else _facts(chain, players))


def _facts(chain: Chain, players: Mapping[str, Player]) -> tuple[Fact, ...]:
    """The words of every box and arrow, drawn or not."""
    names = {name: player.label for name, player in players.items()}
    said = [
        f"{names.get(n.player, n.player)}: {fact}" for tier in chain.tiers for n in tier for fact in n.facts
    ]
    for link in chain.links:
        arrow = " → ".join(names.get(end, end) for end in (link.source, link.target))
        said += [f"{arrow}: {fact}" for fact in link.facts] or [arrow]
    return tuple(Fact(plain(text)) for text in said)


def _alike(
    tier: Sequence[Node], chain: Chain, players: Mapping[str, Player], payoffs: Mapping[str, float]
) -> list[list[Node]]:
    """Players whose boxes and arrows would read the same share them."""
    flows: dict[str, list[object]] = defaultdict(list)
    for link in chain.links:
        flows[link.source].append((link.target, link.facts))
        flows[link.target].append((link.source, link.facts))
    groups: dict[object, list[Node]] = {}
    for node in tier:
        name = node.player
        who = (players[name].role, show(payoffs[name])) if name in players else name
        groups.setdefault((who, node.facts, *flows[name]), []).append(node)
    return list(groups.values())


def _lines(group: Sequence[Node], players: Mapping[str, Player], payoffs: Mapping[str, float]) -> list[str]:
    node = group[0]
    if node.player not in players:
        return [node.player, *node.facts]
    payoff = f"{'cost' if players[node.player].minimises else 'profit'} {show(payoffs[node.player])}"
    label = group_label([players[one.player] for one in group])
    return [label + ", each" * (len(group) > 1), *node.facts, payoff]


def _who_gets_what(players: Mapping[str, Player], payoffs: Mapping[str, float]) -> str:
    """The tier with the most of the profit; or where shares make no sense, the total."""
    roles: dict[str, list[Player]] = defaultdict(list)
    for player in players.values():
        if not player.minimises:
            roles[player.role].append(player)
    if not roles:
        return ""
    profits = {role: sum(payoffs[player.id] for player in group) for role, group in roles.items()}
    total, best = sum(profits.values()), max(profits, key=profits.__getitem__)
    who, ending = in_sentence(group_label(roles[best])), "s" * (len(roles[best]) == 1)
    if len(roles) > 1:
        if min(profits.values()) < 0 or not total:
            return f"Together the firms {'lose' if total < 0 else 'earn'} {show(abs(total))}."
        share = f"{100 * profits[best] / total:.4g}%"
        return capitalised(f"{who} take{ending} {share} of the {show(total)} that all the firms earn.")
    costs = [
        f"{in_sentence(p.label)}'s cost is {show(payoffs[p.id])}" for p in players.values() if p.minimises
    ]
    earned = (
        f"{who} {'lose' if total < 0 else 'earn'}{ending} {show(abs(total))}{'' if ending else ' in all'}"
    )
    return capitalised(", and ".join([*costs, earned]) + ".")
