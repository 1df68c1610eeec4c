"""The colours, dashes and markers behind a chart's style numbers, for every renderer."""

from dataclasses import dataclass

from ..core.charts import NEUTRAL, Dash

# Led by Okabe and Ito's colour-blind-safe hues, at lightnesses that read on both white and near-black.
COLOURS = (
    "#009E73", "#1F83C8", "#D55E00", "#CC79A7", "#C99000",
    "#4AA8DE", "#8E6FD0", "#8C8C3A", "#B5654F", "#3FA7A0", "#C455C4",
)  # fmt: skip
GREY = "#858B94"
DASHES: tuple[Dash, ...] = ("solid", "solid", "dash", "dot", "dashdot")
MARKERS = ("diamond", "circle", "square", "triangle-up", "triangle-down", "cross", "star")
# For surfaces: the viridis scale, which stays in order in grey print.
SCALE = ("#440154", "#414487", "#2a788e", "#22a884", "#7ad151", "#fde725")


@dataclass(frozen=True)
class Style:
    colour: str
    dash: Dash
    marker: str


def style_of(number: int) -> Style:
    """The lists' lengths differ, so a colour comes round again with another dash and marker.

    The first colour never does: it stays with the lone player among many, such as the buyer.
    """
    if number == NEUTRAL:
        return Style(GREY, "solid", "circle")
    rounds, place = divmod(number - 1, len(COLOURS) - 1) if number else (0, -1)
    return Style(COLOURS[place + 1], DASHES[(number + rounds) % len(DASHES)], MARKERS[number % len(MARKERS)])
