"""The equilibrium's headline numbers with its check, or the reason why there are none, as HTML."""

import html

from engine import InvalidInput, Solution
from engine.charts.one_owner import percent
from engine.core.display import markup
from engine.core.game import Game
from engine.core.keys import Key
from engine.core.solution import OneOwner
from engine.render.styles import GREY, style_of

from .tiles import Tile, tiles


def headline_html(game: Game, answer: Solution | InvalidInput) -> str:
    """The inside of ``.cg-headline``, for a page and for a frame of a drag alike."""
    if isinstance(answer, InvalidInput):
        return notice_html(str(answer), warning=True, lead="These settings cannot be used.")
    if answer.status != "equilibrium":
        return notice_html(answer.reason, warning=True, lead=f"{answer.verdict}.")
    last = [_efficiency(game, answer.owner)] if answer.owner else []
    numbers = "".join(_tile(game, tile) for tile in [*tiles(game, answer.values, spare=len(last)), *last])
    return f'<dl class="cg-numbers">{numbers}</dl><p class="cg-check" tabindex="0">{_check(answer)}</p>'


def notice_html(text: str, *, warning: bool = False, lead: str = "") -> str:
    kind = 'class="cg-notice cg-warning" role="alert" tabindex="0"' if warning else 'class="cg-notice"'
    return f"<p {kind}>{f'<strong>{markup(lead)}</strong> ' if lead else ''}{markup(text)}</p>"


def _efficiency(game: Game, plan: OneOwner) -> Tile:
    """It keeps its place where there is no efficiency, so that a drag shifts nothing."""
    keys = (game.model.output_keys.read("efficiency"),)
    if plan.efficiency is None:
        return Tile(keys, "Efficiency", "none")
    return Tile(keys, "of one owner's efficiency", percent(plan.efficiency))


def _tile(game: Game, tile: Tile) -> str:
    first, output = tile.keys[0], tile.keys[0].declared
    one_player = output.role and all(key.indices[:1] == first.indices[:1] for key in tile.keys)
    colour = style_of(game.model.output_style(first)).colour if one_player else GREY
    names = [key.name for key in tile.keys]
    own = 'class="cg-range"' if tile.is_range else f'data-key="{names.pop(0)}"'
    others = f' data-keys="{" ".join(names)}"' if names else ""
    tip = Key(output).explained.removesuffix(".") + (f". Unit: {output.unit}." if output.unit else ".")
    return (
        f'<div style="border-color:{colour}" tabindex="0" {own}{others}><dt>{markup(tile.label)}'
        f'<span class="cg-tip">{markup(tip)}</span></dt><dd>{tile.value}</dd></div>'
    )


def _check(solution: Solution) -> str:
    """The check in a few words. Its whole sentence shows by hover, focus or tap."""
    criteria = solution.criteria.values()
    kinds = {criterion.kind for criterion in criteria}
    who = "No checked player" if "rule" in kinds else "Nobody"
    how = "unless another loses" if "pareto" in kinds else "by moving alone"
    limits = ", within limits" if any(one.words and one.kind != "rule" for one in criteria) else ""
    count = len(solution.notes)
    notes = f" <strong>{count} note{'s' if count > 1 else ''} below.</strong>" if count else ""
    return (
        f"<strong>✓ {solution.verdict}.</strong> {who} gains {how}{limits}.{notes}"
        f'<span class="cg-tip"> {html.escape(solution.checked)}</span>'
    )
