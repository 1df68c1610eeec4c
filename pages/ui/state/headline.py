"""The equilibrium's headline numbers with its check, or the reason why there are none, as HTML."""

import html

from engine import InvalidInput, Solution
from engine.core.game import Game
from engine.core.text import plain, show
from engine.render.plotly.figures import markup
from engine.render.styles import GREY, style_of


def headline_html(game: Game, answer: Solution | InvalidInput) -> str:
    """The inside of ``.cg-headline``, for a page and for a frame of a drag alike."""
    if isinstance(answer, InvalidInput):
        return notice_html(str(answer), warning=True, lead="These settings cannot be used.")
    if answer.status != "equilibrium":
        return notice_html(answer.reason, warning=True, lead=f"{answer.verdict}.")
    return f'<dl class="cg-numbers">{_numbers(game, answer)}</dl><p class="cg-check">{_check(answer)}</p>'


def notice_html(text: str, *, warning: bool = False, lead: str = "") -> str:
    kind = 'class="cg-notice cg-warning" role="alert" tabindex="0"' if warning else 'class="cg-notice"'
    return f"<p {kind}>{f'<strong>{markup(lead)}</strong> ' if lead else ''}{markup(text)}</p>"


def _numbers(game: Game, solution: Solution) -> str:
    cells = []
    for key in (game.model.output_keys.read(name) for name in game.headline if name in solution.values):
        colour = style_of(game.model.output_style(key)).colour if key.declared.role else GREY
        hint = html.escape(f"{plain(key.label)} ({key.declared.unit})")
        cells.append(
            f'<div style="border-color:{colour}" title="{hint}" data-key="{key.name}">'
            f"<dt>{markup(key.label)}</dt><dd>{show(solution.values[key.name])}</dd></div>"
        )
    return "".join(cells)


def _check(solution: Solution) -> str:
    count = len(solution.notes)
    notes = f" <strong>{count} note{'s' if count > 1 else ''} below.</strong>" if count else ""
    return f"<strong>✓ {solution.verdict}.</strong> {html.escape(solution.checked)}{notes}"
