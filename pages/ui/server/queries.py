"""Reading a request for frames, by a link's rules and within a page's limits."""

import hashlib
import json
import math
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from engine import InvalidInput
from engine.charts.recipes import PIN_DASHES, Recipe, chart_names
from engine.core.errors import quoted
from engine.core.game import Game
from engine.core.model import Settings
from engine.core.parameters import Count, Number, read_whole
from engine.core.values import overwrite
from engine.games import find_game

from ..state.page import page_values
from .workers import Drag

STOP_LIMIT, _POINT_LIMIT, _OUTPUT_LIMIT = 16, 2001, 6
_OPTION_KEYS = {"option:value": "play", "option:start.0": "replies", "option:start.1": "replies"}


def _is_scalar(option: object) -> bool:
    return isinstance(option, str | int | float)


def _is_name(option: object) -> bool:
    return option is None or isinstance(option, str)


def _is_pair(option: object) -> bool:
    return option is None or (isinstance(option, list) and len(option) == 2 and all(map(_is_scalar, option)))


def _are_outputs(option: object) -> bool:
    return isinstance(option, list) and len(option) <= _OUTPUT_LIMIT and all(type(o) is str for o in option)


# The form of each option that a page can send. The chart's builder judges its value.
_FORMS: dict[str, tuple[Callable[[object], bool], str]] = {
    "x": (lambda option: isinstance(option, str), "a parameter's key"),
    "outputs": (_are_outputs, f"a list of up to {_OUTPUT_LIMIT} keys"),
    "value": (lambda option: option is None or _is_scalar(option), "a number"),
    **dict.fromkeys(("decision", "first", "second"), (_is_name, "a decision's key")),
    "target": (_is_scalar, "a number"),
    "printed": (lambda option: option is None or isinstance(option, bool), "true or false"),
    "before": (lambda option: option is None or isinstance(option, dict), "a dictionary of settings"),
    "panel": (lambda option: option is None or type(option) is int, "a whole number"),
    **dict.fromkeys(("points", "moves"), (_is_scalar, "a whole number")),
    **dict.fromkeys(("x_range", "start"), (_is_pair, "two numbers")),
}


def is_live(chart: str) -> bool:
    """The long studies wait for the slider's release."""
    return chart not in ("goal-seek", "map", "tornado", "uncertainty")


@lru_cache(maxsize=256)
def read_drag(game_id: str, values_text: str, chart: str, options_text: str, key: str) -> Drag:
    game = find_game(game_id)
    values = page_values(game, _values("values", _json("values", values_text)))
    recipe = read_recipe(game, chart, _json("options", options_text)) if chart and is_live(chart) else None
    if key in _OPTION_KEYS:
        if chart != _OPTION_KEYS[key]:
            raise InvalidInput(f"key = {key} needs chart = {_OPTION_KEYS[key]}.")
        fixed = values
    else:
        dragged = game.model.parameter_keys.read(key)
        if not isinstance(dragged.declared, Number | Count):
            raise InvalidInput(f"{dragged.name} has no slider.")
        # Each stop replaces the slider's own value, so the frames outlast its release.
        # But a move by hand is read against the equilibrium at that value.
        key = dragged.name
        fixed = values if chart in _OPTION_KEYS.values() else overwrite(values, {key: 0})
    identity = hashlib.sha256(ascii((game.id, sorted(fixed.items()), recipe, key)).encode()).digest()
    size = (game.id, Settings.unchecked(game.model, values).structure, recipe and recipe.name, key)
    return Drag(game.id, values, recipe, key, identity, size)


def read_stops(drag: Drag, text: str) -> list[float]:
    parts = text.split(",")
    if len(parts) > STOP_LIMIT:
        raise InvalidInput(f"A request can have up to {STOP_LIMIT} stops, and this one has {len(parts):,}.")
    try:
        stops = [float(part) for part in parts]
    except ValueError:
        stops = [math.nan]
    if not all(map(math.isfinite, stops)):
        raise InvalidInput(f"stops = {quoted(text)} must be numbers with commas between them.")
    game = find_game(drag.game)
    if drag.key not in _OPTION_KEYS and isinstance(game.model.parameter_keys.read(drag.key).declared, Count):
        page_values(game, {drag.key: max(stops)})
    return stops


def read_recipe(game: Game, chart: str, options: dict[str, Any]) -> Recipe:
    if chart not in chart_names(game):
        raise InvalidInput(f"There is no figure {quoted(chart)}. Try {', '.join(chart_names(game))}.")
    pins = options.pop("pins", {})
    for name, option in options.items():
        if name not in _FORMS:
            raise InvalidInput(f"A page's chart has no option {quoted(name)}.")
        fits, form = _FORMS[name]
        if not fits(option):
            raise InvalidInput(f"{name} must be {form}.")
    if options.get("before"):
        options["before"] = page_values(game, _values("before", options["before"]))
    if "points" in options:
        read_whole("points", options["points"], 2, _POINT_LIMIT)
    if options.get("x"):
        varied = game.model.parameter_keys.read(options["x"])
        if isinstance(varied.declared, Count):
            options["x_range"] = options.get("x_range") or [1, varied.declared.page_limit]
            for end in options["x_range"]:
                page_values(game, {varied.name: end})
    if not isinstance(pins, dict) or len(pins) > len(PIN_DASHES):
        raise InvalidInput(f"pins must be a dictionary of up to {len(PIN_DASHES)} scenarios.")
    if pins:
        options["pins"] = {name[:40]: page_values(game, _values("A pin", pin)) for name, pin in pins.items()}
    return Recipe(chart, options)


def _json(name: str, text: str) -> dict[str, Any]:
    try:
        data = json.loads(text or "{}")
    except (ValueError, RecursionError):
        data = None
    if not isinstance(data, dict):
        raise InvalidInput(f"{name} must be a dictionary in JSON.")
    return data


def _values(name: str, data: object) -> dict[str, object]:
    if not (isinstance(data, dict) and all(map(_is_scalar, data.values()))):
        raise InvalidInput(f"{name} must give one number or word for each key.")
    return data
