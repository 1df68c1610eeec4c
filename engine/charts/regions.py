"""Names for a map's regions: in place where there is room, and else a number that the legend explains."""

import textwrap
from collections.abc import Sequence

import numpy as np
from scipy import ndimage

from ..core.charts import Label
from ..core.text import joined_facts
from ..numerics.arrays import Mask
from ..study.maps import Map
from .drawing import capitalised

_MOST_NUMBERED = 8
_LETTERS, _LINES = 38, 13  # what a map holds across and up on a phone, or in a journal's column
_LEAST_NAMED, _LEAST_REPEATED = 0.002, 0.02  # parts of the map's area


def region_names(grid: Map) -> tuple[list[str], list[str]]:
    """What sets each kind apart from the map's others; and the facts that all its equilibria share."""
    facts = [outcome.facts for outcome, _ in grid.kinds if outcome.status == "equilibrium"]
    shared = [fact for fact in facts[0] if all(fact in others for others in facts)] if facts else []
    names = []
    for outcome, valued in grid.kinds:
        own = [fact for fact in outcome.facts if fact not in shared]
        name = outcome.label if outcome.status != "equilibrium" else joined_facts(own or ["the plain case"])
        names.append(capitalised(name) + "; no value" * (not valued and (outcome, True) in grid.kinds))
    return names, shared


def region_labels(grid: Map, names: Sequence[str], marker: Sequence[object]) -> tuple[list[Label], int]:
    """A label for each large piece of a region, covering no other nor the marker; and how many got none."""
    areas = np.bincount(grid.regimes.ravel(), minlength=len(names))
    free = np.ones(grid.regimes.shape, bool)
    x, y = marker
    if isinstance(x, int | float) and isinstance(y, int | float):
        _take(free, int(np.searchsorted(grid.y, y)), int(np.searchsorted(grid.x, x)), "")
    labels: list[Label] = []
    numbers: dict[str, str] = {}
    unnamed = 0
    for kind in sorted(np.flatnonzero(areas).tolist(), key=lambda kind: -areas[kind]):
        name, before = names[kind], len(labels)
        for piece in _pieces(grid.regimes == kind):
            texts = dict.fromkeys(textwrap.fill(name, w, break_long_words=False) for w in (24, 16, 10))
            fitting = (text for text in texts if text.count("\n") < 3 and _room(piece & free, text).any())
            if text := next(fitting, ""):
                room, explained = _room(piece & free, text), ""
            elif name in numbers or len(numbers) < _MOST_NUMBERED:
                text, explained = numbers.get(name, str(len(numbers) + 1)), name
                room = piece & _room(free, text, overhang=True)
            if not text or not room.any():
                continue
            numbers |= {name: text} if explained else {}
            depth = ndimage.distance_transform_edt(np.pad(piece, 1), sampling=1 / np.array(piece.shape))
            row, column = np.unravel_index(np.argmax(np.asarray(depth)[1:-1, 1:-1] * room), piece.shape)
            labels.append(Label(grid.x[column], grid.y[row], text, name=explained))
            _take(free, int(row), int(column), text)
        unnamed += len(labels) == before
    return labels, unnamed


def clear_of(grid: Map, labels: list[Label], x: float, y: float) -> list[Label]:
    """The same labels; or new ones, if one of them would hide a marker at this place."""
    free = np.ones(grid.regimes.shape, bool)
    for label in labels:
        _take(free, int(np.searchsorted(grid.y, label.y)), int(np.searchsorted(grid.x, label.x)), label.text)
    seen = free[np.abs(grid.y - y).argmin(), np.abs(grid.x - x).argmin()]
    return labels if seen else region_labels(grid, region_names(grid)[0], (x, y))[0]


def _pieces(region: Mask) -> list[Mask]:
    """Its largest connected part, unless that is a speck, and any others that are large."""
    parts, _ = ndimage.label(region, np.ones((3, 3), bool))
    shares = np.bincount(parts.ravel())[1:] / region.size
    order = np.argsort(-shares, kind="stable")
    least = [_LEAST_NAMED] + [_LEAST_REPEATED] * (len(order) - 1)
    return [parts == part + 1 for part, bound in zip(order, least, strict=True) if shares[part] >= bound]


def _take(free: Mask, row: int, column: int, text: str) -> None:
    up, across = (side // 2 for side in _size(free, text))
    free[max(0, row - up) : row + up + 1, max(0, column - across) : column + across + 1] = False


def _size(picture: Mask, text: str) -> tuple[int, int]:
    lines, (rows, columns) = text.split("\n"), picture.shape
    return int(rows * (len(lines) + 0.2) / _LINES), int(columns * (max(map(len, lines)) + 1) / _LETTERS)


def _room(allowed: Mask, text: str, *, overhang: bool = False) -> Mask:
    """Where the text's middle can be, so that all of it lies on what is allowed."""
    return np.asarray(
        ndimage.minimum_filter(allowed, _size(allowed, text), mode="constant", cval=overhang), bool
    )
