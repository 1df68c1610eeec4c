"""A game's icon, its title and its order of moves, for its own page and the home page."""

import base64

import streamlit as st

from engine.core.game import Game
from engine.render.plotly.figures import markup


def icon_svg(icon: str) -> str:
    """In a blue that shows on a light or a dark tab."""
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24" color="#1f83c8" fill="none" '
        'stroke="currentColor" stroke-width="1.8" stroke-linecap="round" stroke-linejoin="round">'
        f"{icon}</svg>"
    )


def image_html(svg: str, alt: str = "", kind: str = "cg-icon") -> str:
    """Streamlit removes inline SVG, so it goes in as an image. ``alt`` is HTML."""
    source = base64.b64encode(svg.encode()).decode()
    return f'<img class="{kind}" src="data:image/svg+xml;base64,{source}" alt="{alt}">'


def title(text: str, icon: str) -> None:
    st.html(f'<h1 class="cg-heading">{image_html(icon_svg(icon))}{markup(text)}</h1>')


def steps_html(game: Game) -> str:
    items = "".join(
        f"<li><strong>{markup(step.who)}</strong> {markup(step.does)}</li>" for step in game.steps
    )
    return items and f'<ol class="cg-steps">{items}</ol>'


def how_it_works(game: Game) -> None:
    """It opens in the browser, with no run of the page."""
    summary = markup(game.summary)
    st.html(
        f'<details class="cg-how"><summary><span>{summary}</span> <b>How it works</b></summary>'
        f"{steps_html(game)}</details>"
        if game.steps
        else f'<p class="cg-text">{summary}</p>'
    )
