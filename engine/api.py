"""The functions that programs call. Each takes a game's id first, and its settings as keywords.

``scenario`` is a ``Scenario``, or the path of one, to start from: keywords replace it for every member that
they name.

Those that solve many points also take ``jobs`` (worker processes), ``executor`` (any
``concurrent.futures.Executor``, used instead) and ``progress`` (called with the points done and the total).
"""

import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import Executor
from pathlib import Path
from typing import Any

import pandas as pd

from . import files
from .charts.drawing import Drawing, Scene
from .charts.recipes import Recipe, draw
from .core import solving
from .core.errors import InvalidInput, quoted
from .core.layers import Layers
from .core.model import Settings, read_values
from .core.numbers import DecimalMark
from .core.solution import Solution
from .exports.drawings import file_bytes
from .exports.records import study_tables
from .exports.table import chart_table
from .games import find_game
from .study import batches, sweeps
from .study.runner import Progress, running

FilePath = str | os.PathLike[str]
Start = files.Scenario | FilePath | None


class Report:
    """A chart with its data. ``table`` is the main table, ``tables`` all of them by name."""

    def __init__(self, scene: Scene, recipe: Recipe, drawing: Drawing) -> None:
        self._source = (scene, recipe, drawing)
        self.tables: Mapping[str, pd.DataFrame] = (
            study_tables(scene.settings, drawing) if drawing.tables else {"data": chart_table(drawing.chart)}
        )
        self.table: pd.DataFrame = next(iter(self.tables.values()))
        self.notes: tuple[str, ...] = drawing.notes

    def save(
        self, path: FilePath, *, size: str = "slide", grey: bool = False, slider: str | None = None
    ) -> None:
        """Write the chart as .png, .svg, .pdf or .html, or its data as .csv or .xlsx."""
        ending = Path(path).suffix.lower().removeprefix(".")
        Path(path).write_bytes(file_bytes(*self._source, ending, size=size, grey=grey, slider=slider))


def solve(game: str, /, *, scenario: Start = None, **settings: object) -> Solution:
    """Solve one game at one setting, and check the answer from the payoffs alone."""
    return solving.solve(read_layers(game, scenario, settings).settings())


def sweep(
    game: str,
    key: str,
    values: Iterable[object],
    /,
    *,
    jobs: int = 1,
    executor: Executor | None = None,
    progress: Progress | None = None,
    scenario: Start = None,
    **settings: object,
) -> pd.DataFrame:
    """Solve at each value of one key. The columns are that key, then the same as those of ``batch``."""
    with running(jobs, executor, progress) as runner:
        return sweeps.sweep(read_layers(game, scenario, settings), key, values, runner)


def figure(
    game: str,
    name: str | int,
    options: Mapping[str, Any] | None = None,
    /,
    *,
    jobs: int = 1,
    executor: Executor | None = None,
    progress: Progress | None = None,
    scenario: Start = None,
    **settings: object,
) -> Report:
    """One of a paper's figures, or any other chart or study, by its name."""
    declared = find_game(game)
    point = read_layers(game, scenario, settings).settings()
    recipe = Recipe(str(name), {key: value for key, value in (options or {}).items() if value is not None})
    with running(jobs, executor, progress) as runner:
        return Report(Scene(declared, point), recipe, draw(Scene(declared, point, runner), recipe))


def sensitivity(
    game: str,
    key: str,
    low: float,
    high: float,
    /,
    *,
    outputs: Sequence[str] | None = None,
    points: int = 101,
    **settings: Any,
) -> Report:
    """Outputs against one parameter. ``tables["changes"]`` locates the jumps and changes of regime."""
    options = {"x": key, "x_range": (low, high), "outputs": outputs, "points": points}
    return figure(game, "sensitivity", options, **settings)


def regime_map(
    game: str,
    output: str,
    x: str,
    y: str,
    /,
    *,
    x_range: Sequence[float] | None = None,
    y_range: Sequence[float] | None = None,
    points: int = 31,
    **settings: Any,
) -> Report:
    """One output over two parameters, by default over their sliders' ranges, with each cell's regime."""
    options = {"output": output, "x": x, "y": y, "x_range": x_range, "y_range": y_range, "points": points}
    return figure(game, "map", options, **settings)


def tornado(game: str, output: str, /, *, swing: float = 0.1, **settings: Any) -> Report:
    """Each parameter's elasticity, and the output when that parameter alone is ``swing`` lower or higher."""
    return figure(game, "tornado", {"output": output, "swing": swing}, **settings)


def uncertainty(
    game: str,
    ranges: Mapping[str, Sequence[float]],
    /,
    *,
    outputs: Sequence[str] | None = None,
    samples: int = 256,
    seed: int = 0,
    **settings: Any,
) -> Report:
    """Sobol indices and distributions, with each parameter uniform over its range."""
    options = {"ranges": ranges, "outputs": outputs, "samples": samples, "seed": seed}
    return figure(game, "uncertainty", options, **settings)


def compare(
    game: str, scenarios: Mapping[str, Mapping[str, object]], /, *, scenario: Start = None, **settings: object
) -> pd.DataFrame:
    """The differences between these settings and each named scenario."""
    model = find_game(game).model
    pins = {name: Settings.read(model, values) for name, values in scenarios.items()}
    return batches.differences(read_layers(game, scenario, settings).settings(), pins)


def batch(
    game: str,
    table: FilePath | pd.DataFrame,
    /,
    *,
    decimal: DecimalMark | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    jobs: int = 1,
    executor: Executor | None = None,
    progress: Progress | None = None,
    scenario: Start = None,
    **settings: object,
) -> pd.DataFrame:
    """Solve each row of a CSV file, an XLSX file or a DataFrame. ``settings`` fill in what rows leave unset.

    The result is each input row, then its status, outputs, reason, notes and the settings that it left
    unset. Doubts about the file are warnings.
    """
    layers = read_layers(game, scenario, settings)
    model = layers.model
    if isinstance(table, pd.DataFrame):
        scenarios = files.read_frame(table, model)
    else:
        scenarios = files.read_table(_read(table), model, decimal=decimal, encoding=encoding, sheet=sheet)
    for warning in scenarios.warnings:
        warnings.warn(warning, stacklevel=2)
    with running(jobs, executor, progress) as runner:
        results, records = batches.solve_rows(layers, scenarios.rows, scenarios.records, runner)
    return results.table(scenarios.cells, records)


def save_scenario(
    game: str, path: FilePath, /, *, name: str = "", scenario: Start = None, **settings: object
) -> None:
    """Write settings as a scenario file."""
    Path(path).write_bytes(files.write_scenario(read_layers(game, scenario, settings).settings(), name))


def load_scenario(path: FilePath, /) -> files.Scenario:
    """Read a scenario file. Solve it with ``solve(saved.game, scenario=saved)``."""
    return files.read_scenario(_read(path), lambda game: find_game(game).model)


def read_layers(game: str, scenario: Start, keywords: Mapping[str, object]) -> Layers:
    model = find_game(game).model
    if scenario is None:
        return Layers(model, {}, read_values(model, keywords))
    if not isinstance(scenario, files.Scenario | str | os.PathLike):
        raise InvalidInput(f"scenario = {quoted(scenario)} must be a Scenario, or the path of a saved one.")
    saved = scenario if isinstance(scenario, files.Scenario) else load_scenario(scenario)
    if saved.game != model.id:
        called = "This" if saved is scenario else scenario
        raise InvalidInput(f"{called} is a scenario of {saved.game}, not of {model.id}.")
    return Layers(model, read_values(model, saved.settings), read_values(model, keywords))


def _read(path: FilePath) -> bytes:
    """One byte past the limit is enough for the readers to refuse a file."""
    try:
        with Path(path).open("rb") as file:
            return file.read(files.FILE_LIMIT + 1)
    except OSError as error:
        raise InvalidInput(f"Cannot read {os.fspath(path)}: {error.strerror}.") from None
