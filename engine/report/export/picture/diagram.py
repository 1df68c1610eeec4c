"""Labels at fixed points, and the arrows between them."""

import itertools

from matplotlib.axes import Axes
from matplotlib.patches import FancyArrowPatch
from matplotlib.text import Text
from matplotlib.transforms import Bbox

from ....core.charts import Arrow, Label, Panel
from .lettering import lettered
from .look import SOFT_INK, Look

_PAD = 0.4  # inside a box, as a share of the type's size
_SMALLEST_FONT = 4.5


def is_diagram(panel: Panel) -> bool:
    return panel.x.hidden and panel.y.hidden


def draw_diagram(axes: Axes, panel: Panel, look: Look) -> list[Bbox]:
    """Draws the labels in the largest type that keeps them apart, and returns the room that they take."""
    labels = [mark for mark in panel.marks if isinstance(mark, Label) and mark.text]
    texts = [_write(axes, label, look) for label in labels]
    font = look.font if is_diagram(panel) else look.small_font
    while True:
        for text in texts:
            text.set_fontsize(font)
        boxes = [text.get_window_extent().padded(font * _PAD) for text in texts]
        if font * 0.93 < _SMALLEST_FONT or not any(
            a.overlaps(b) for a, b in itertools.combinations(boxes, 2)
        ):
            break
        font *= 0.93
    for mark in panel.marks:
        if isinstance(mark, Arrow):
            axes.add_artist(
                FancyArrowPatch(
                    mark.start,
                    mark.end,
                    arrowstyle="-|>",
                    mutation_scale=look.font,
                    color=SOFT_INK,
                    linewidth=look.line / 2,
                )
            )
    return boxes


def _write(axes: Axes, label: Label, look: Look) -> Text:
    box = {"boxstyle": "round,pad=0.15", "facecolor": "white", "linewidth": 0, "alpha": 0.85}
    if label.style is not None:
        box = {"boxstyle": f"round,pad={_PAD}", "linewidth": look.line * 0.7}
        box |= {"facecolor": look.tint(label.style, 0.12), "edgecolor": look.colour(label.style)}
    return axes.text(label.x, label.y, lettered(label.text), ha="center", va="center", bbox=box, zorder=4)
