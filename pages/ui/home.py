"""The home page: each game with its question, its chain and its order of moves."""

import html
from functools import cache

import streamlit as st

from engine.core.display import markup
from engine.core.game import LINKS, Game
from engine.core.model import Settings
from engine.games import all_games
from engine.render.styles import GREY, style_of
from engine.study.runner import solve_cached

from .shell import PRODUCT, frame, navigation
from .state.links import link_of
from .state.page import state_of
from .widgets.header import icon_html, steps_html, svg_address, title
from .widgets.text import paragraph

_WIDTH, _HEIGHT, _RADIUS, _MOST = 360, 100, 8, 4


def show_home() -> None:
    frame(PRODUCT, LINKS)
    st.session_state["last page"] = None
    navigation()
    title(PRODUCT, LINKS)
    paragraph(
        "Published supply-chain games. Pick a question and drag a slider to see how the firms respond. "
        "Each answer is checked against the firms' payoffs before it is shown."
    )
    games = all_games()
    for start in range(0, len(games), 3):
        for column, game in zip(st.columns(3), games[start : start + 3], strict=False):
            with column, st.container(border=True, height="stretch", gap="xsmall"):
                link = link_of(state_of(game))
                st.page_link(f"pages/{game.id}.py", label=f"**{game.title}** →", query_params=link)
                question = f"<p>{icon_html(game.icon)}{markup(game.question or game.summary)}</p>"
                st.html(f'<div class="cg-card">{question}{_picture(game)}{steps_html(game)}</div>')


@cache
def _picture(game: Game) -> str:
    """The chain at the defaults, from left to right, in colours that suit both themes."""
    settings = Settings.read(game.model)
    chain = game.chain(settings, solve_cached(settings))
    styles = {player.id: player.style for player in settings.players}
    places, names, nodes = {}, [], []
    for column, tier in enumerate(chain.tiers):
        x, shown = _WIDTH * (column + 0.5) / len(chain.tiers), tier[:_MOST]
        names.append(tier[0].player.split("_")[0].capitalize() + ("s" if len(tier) > 1 else ""))
        nodes.append(f'<text x="{x}" y="{_HEIGHT - 4}">{html.escape(names[-1])}</text>')
        for row, node in enumerate(shown):
            y = (_HEIGHT - 22) * (row + 0.5) / len(shown)
            places[node.player] = (x, y)
            colour = style_of(styles[node.player]).colour if node.player in styles else GREY
            nodes.append(f'<circle cx="{x}" cy="{y}" r="{_RADIUS}" fill="{colour}"/>')
    ends = [
        (*places[k.source], *places[k.target]) for k in chain.links if {k.source, k.target} <= set(places)
    ]
    arrows = [
        f'<path d="M{x0} {y0}L{(x0 + x1) / 2} {(y0 + y1) / 2}L{x1} {y1}" '
        f'stroke="{GREY}" marker-mid="url(#a)"/>'
        for x0, y0, x1, y1 in ends
    ]
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_WIDTH} {_HEIGHT}" fill="#7a808a" '
        'font-family="sans-serif" font-size="14" text-anchor="middle" stroke-width="1.5">'
        '<marker id="a" orient="auto" overflow="visible"><path d="M-3-3 3 0-3 3Z"/></marker>'
        f"{''.join(arrows + nodes)}</svg>"
    )
    return f'<img class="cg-chain" src="{svg_address(svg)}" alt="{html.escape(" to ".join(names))}">'
