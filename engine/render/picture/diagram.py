"""Labels at fixed points, and the arrows between them."""

import itertools
import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import FancyArrowPatch
from matplotlib.patheffects import withStroke
from matplotlib.text import Text
from matplotlib.transforms import Bbox

from ...core.charts import Arrow, Label, Panel
from .lettering import lettered
from .look import INK, SOFT_INK, Look

# Around the text of a label with a box and without, as a share of the type's size.
_BOX_PAD, _PLAIN_PAD = 0.4, 0.15
_FONT_STEPS = 0.94 ** np.arange(10)
_STEPS_ASIDE = sorted(itertools.product(range(-3, 4), repeat=2), key=lambda step: math.hypot(*step))[1:]


def is_diagram(panel: Panel) -> bool:
    return panel.x.hidden and panel.y.hidden


def draw_diagram(axes: Axes, panel: Panel, look: Look) -> list[Bbox]:
    """Draws the labels in the largest type that keeps them apart and off arrowheads. Returns their boxes."""
    labels = [mark for mark in panel.marks if isinstance(mark, Label) and mark.text]
    texts = [_write(axes, label, look) for label in labels]
    fonts = look.font * (_FONT_STEPS if is_diagram(panel) else _FONT_STEPS[2:6])
    if labels and not is_diagram(panel):  # none may reach into the next panel
        widest = max(
            _fit(text, label, fonts[0], axes).width for text, label in zip(texts, labels, strict=True)
        )
        fonts = fonts * min(1, axes.bbox.width / widest)
    arrows = [mark for mark in panel.marks if isinstance(mark, Arrow)]
    heads = [axes.transData.transform(arrow.end) for arrow in arrows]
    for font in fonts:
        boxes = [_fit(text, label, font, axes) for text, label in zip(texts, labels, strict=True)]
        plain = [box for box, label in zip(boxes, labels, strict=True) if label.style is None]
        touching = any(
            one.padded(font / 4).overlaps(other) for one, other in itertools.combinations(boxes, 2)
        )
        if not touching and not any(box.padded(font).contains(*head) for box in plain for head in heads):
            break
    if not is_diagram(panel):
        for number, text in enumerate(texts):
            boxes[number] = _step_aside(axes, text, boxes[number], boxes[:number] + boxes[number + 1 :], look)
    boxed = [box for box, label in zip(boxes, labels, strict=True) if label.style is not None]
    for arrow in arrows:
        _draw_arrow(axes, arrow, boxed, look)
    return boxes


def _write(axes: Axes, label: Label, look: Look) -> Text:
    box: dict[str, Any]
    if label.style is None:
        box = {"boxstyle": f"round,pad={_PLAIN_PAD}", "facecolor": "white", "linewidth": 0}
    else:
        box = {"boxstyle": f"round,pad={_BOX_PAD}", "linewidth": look.line * 0.7}
        box |= {"facecolor": look.tint(label.style, 0.12), "edgecolor": look.colour(label.style)}
    return axes.text(label.x, label.y, lettered(label.text), ha="center", va="center", bbox=box, zorder=4)


def _fit(text: Text, label: Label, font: float, axes: Axes) -> Bbox:
    """Sets the type's size, and moves the label in if it then overhangs the panel. Returns its box."""
    text.set(fontsize=font, position=(label.x, label.y))
    box = text.get_window_extent().padded(font * (_PLAIN_PAD if label.style is None else _BOX_PAD))
    low, high = axes.bbox.get_points() - box.get_points()
    shift = np.maximum(low, 0) + np.minimum(high, 0)
    x, y = axes.transData.inverted().transform(axes.transData.transform((label.x, label.y)) + shift)
    text.set_position((x, y))
    return box.translated(*shift)


def _step_aside(axes: Axes, text: Text, box: Bbox, others: list[Bbox], look: Look) -> Bbox:
    """A label that overlaps another moves to the nearest free place, tied to its own point by a line."""
    if not box.count_overlaps(others):
        return box
    for step in _STEPS_ASIDE:
        moved = box.translated(*(1.3 * np.multiply(box.size, step)))
        if axes.bbox.padded(0.5).count_contains(moved.get_points()) == 2 and not moved.count_overlaps(others):
            point, place = (
                text.get_position(),
                axes.transData.inverted().transform(moved.get_points().mean(0)),
            )
            text.set_position(tuple(place))
            edge = [withStroke(linewidth=look.line, foreground="white")]
            tie: dict[str, Any] = {"color": INK, "linewidth": look.line / 3, "path_effects": edge}
            axes.plot(*zip(point, place, strict=True), zorder=3.5, scalex=False, scaley=False, **tie)
            return moved
    return box


def _draw_arrow(axes: Axes, arrow: Arrow, boxes: list[Bbox], look: Look) -> None:
    """An end that lies under a box is drawn back to the box's edge, so that the head shows."""
    tail, head = axes.transData.transform([arrow.start, arrow.end])
    path = np.linspace(tail, head, 400)
    for box in boxes:
        outside = ((path < box.min) | (path > box.max)).any(axis=1)
        path = path[outside] if outside.any() else path
    start, end = axes.transData.inverted().transform(path[[0, -1]])
    ink: dict[str, Any] = {"color": SOFT_INK, "linewidth": look.line / 2, "mutation_scale": look.font}
    axes.add_artist(FancyArrowPatch(start, end, arrowstyle="-|>", shrinkA=1, shrinkB=1, zorder=3, **ink))
