"""A game's icon, its title and its order of moves, for its own page and the home page."""

import base64

import streamlit as st

from engine.core.display import markup
from engine.core.game import Game


def icon_svg(icon: str) -> str:
    """In a blue that shows on a light or a dark tab."""
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24" color="#1f83c8" fill="none" '
        'stroke="currentColor" stroke-width="1.8" stroke-linecap="round" stroke-linejoin="round">'
        f"{icon}</svg>"
    )


def svg_address(svg: str) -> str:
    """Streamlit removes inline SVG, so it goes in as an image."""
    return f"data:image/svg+xml;base64,{base64.b64encode(svg.encode()).decode()}"


def icon_html(icon: str) -> str:
    return f'<span class="cg-icon" style="background-image:url({svg_address(icon_svg(icon))})"></span>'


def title(text: str, icon: str) -> None:
    st.html(f'<h1 class="cg-heading">{icon_html(icon)}{markup(text)}</h1>')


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
