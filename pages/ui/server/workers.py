"""The processes that solve frames. They leave the server's own process free to build pages."""

import gc
import json
import time
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass

from loky import ProcessPoolExecutor, cpu_count

from engine import InvalidInput
from engine.charts.drawing import Scene
from engine.charts.frames import OPTION, Frame, draw_frames
from engine.charts.recipes import Recipe, draw
from engine.core.charts import Chart
from engine.core.model import Settings
from engine.core.values import Value
from engine.games import all_games, find_game
from engine.render.plotly.figures import chart_data
from engine.study.processes import process_pool
from engine.study.runner import attempt

from ..state.headline import headline_html

WORKERS = max(2, min(4, cpu_count()))  # two even on one core, so that a slow game never has them all
_NICENESS = 5  # below the pages, and above the long studies


@dataclass(frozen=True)
class Drag:
    """One slider on one page."""

    game: str
    values: Mapping[str, Value]
    recipe: Recipe | None
    key: str
    identity: bytes  # the same for drags that have the same frames
    size: Hashable  # the same for drags whose frames take about as long


def encode_frames(drag: Drag, stops: Sequence[float]) -> tuple[list[bytes], float]:
    """Each stop's frame as JSON, and the processor's seconds for them all."""
    start, game = time.thread_time(), find_game(drag.game)
    frames = [
        {
            "value": stop,
            "headline": headline_html(game, frame.answer),
            "chart": frame.chart and chart_data(frame.chart),
        }
        for stop, frame in zip(stops, _draw(drag, stops), strict=True)
    ]
    encoded = [json.dumps(frame, separators=(",", ":"), allow_nan=False).encode() for frame in frames]
    return encoded, time.thread_time() - start


def _draw(drag: Drag, stops: Sequence[float]) -> list[Frame]:
    game = find_game(drag.game)
    try:
        settings = Settings.resolve(game.model, drag.values)
    except InvalidInput:
        if drag.key.startswith(OPTION):
            raise
        # The page's values conflict, and the slider may be on its way out of that.
        points = [attempt(Settings.unchecked(game.model, drag.values), {drag.key: stop}) for stop in stops]
        usable = next((point for point in points if isinstance(point, Settings)), None)
        if usable is None:
            errors = [point for point in points if isinstance(point, InvalidInput)]
            return [Frame(error, Chart("", [], str(error)) if drag.recipe else None) for error in errors]
        settings = usable
    return draw_frames(Scene(game, settings.with_owner()), drag.recipe, drag.key, stops)


def start_workers() -> ProcessPoolExecutor:
    """They start at once, and stay: a hand on a slider cannot wait for Python to load."""
    return process_pool(WORKERS, niceness=_NICENESS, idle_seconds=None, prepare=warm_up)


def warm_up() -> None:
    """Loads all that the first figures need, and leaves their curves in the cache."""
    for game in all_games():
        chart_data(draw(Scene(game, Settings.read(game.model)), Recipe(game.first_figure)).chart)
    gc.freeze()  # or each full collection would walk through all that has been imported
