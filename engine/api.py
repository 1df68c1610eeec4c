"""The functions that programs call. Their examples assume ``from chaingames import engine``.

Each imports pandas and the charts only when it is called, so that a plain solve starts quickly.
"""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .core import owning, solving
from .core.display import SHOWN_VALUES
from .core.errors import InvalidInput, quoted
from .core.layers import Layers
from .core.model import Settings, read_values, spread_lists
from .core.numbers import DecimalMark
from .core.solution import OneOwner, Solution
from .core.text import with_unit
from .files.limits import FILE_LIMIT
from .files.scenarios import Scenario, read_scenario, write_scenario
from .games import find_game, find_model
from .report import FilePath, Report
from .study.runner import Progress, running

if TYPE_CHECKING:
    import pandas as pd


Start = Scenario | FilePath | None


def solve(game: str, /, *, scenario: Start = None, **settings: object) -> Solution:
    """Solve one game at one setting, and check the answer from the payoffs alone.

    Parameters
    ----------
    game : str
        The game's id, such as ``"delivery"``.
    scenario : Scenario or path, optional
        Saved settings to start from.
    **settings
        The game's parameters, by key or symbol. They replace ``scenario`` for every member that they name.

    Returns
    -------
    Solution
        It has values only if the check passed. Otherwise its ``reason`` says why there are none.

    Examples
    --------
    >>> solution = engine.solve("seller_buyer", regime="buyer-leads")
    >>> solution.status, round(solution.values["retail_price"], 2)
    ('equilibrium', 7.77)
    """
    solution = solving.solve(read_layers(game, scenario, settings).settings())
    return replace(solution, labels=_labels(game, solution.values))


def one_owner(game: str, /, *, scenario: Start = None, **settings: object) -> OneOwner:
    """What one owner of the whole chain would do, checked from the summed payoffs alone.

    Parameters
    ----------
    game : str
        The game's id, such as ``"delivery"``.
    scenario : Scenario or path, optional
        Saved settings to start from.
    **settings
        The game's parameters, by key or symbol. They replace ``scenario`` for every member that they name.

    Returns
    -------
    OneOwner
        The owner's plan, which may exist where the game has no equilibrium, and the equilibrium's
        efficiency.

    Examples
    --------
    >>> owner = engine.one_owner("delivery", delivery_cost_2=0.3)
    >>> round(owner.values["chain_cost"], 4), round(owner.efficiency, 4)
    (0.6681, 0.7793)
    """
    owner = owning.one_owner(read_layers(game, scenario, settings).settings())
    return replace(owner, labels=_labels(game, owner.values))


def sweep(
    game: str,
    key: str,
    values: Iterable[object],
    /,
    *,
    jobs: int = 1,
    executor: Executor | None = None,
    progress: Progress | bool | None = None,
    scenario: Start = None,
    outputs: Sequence[str] | None = None,
    **settings: object,
) -> pd.DataFrame:
    """Solve at each value of one key.

    Parameters
    ----------
    game : str
        The game's id, such as ``"delivery"``.
    key : str
        The parameter to vary.
    values : iterable
        Its values.
    jobs : int, default 1
        The number of worker processes.
    executor : concurrent.futures.Executor, optional
        Used instead of ``jobs``.
    progress : bool or callable, optional
        True shows a bar. A function gets the points done and the total, and may raise to cancel the work.
    scenario : Scenario or path, optional
        Saved settings to start from.
    outputs : sequence of str, optional
        Which of the owner's outputs to add, such as ``"efficiency"``. They take a second solve.
    **settings
        The game's parameters, by key or symbol. They replace ``scenario`` for every member that they name.

    Returns
    -------
    DataFrame
        A row for each value: the key, ``status``, every output, ``reason``, ``notes`` and ``settings``.

    Examples
    --------
    >>> table = engine.sweep("seller_buyer", "price_elasticity", [1.7, 3.5])
    >>> table["status"].tolist()
    ['equilibrium', 'no-trade']
    """
    from .study import sweeps

    with running(jobs, executor, progress) as runner:
        return sweeps.sweep(read_layers(game, scenario, settings), key, values, runner, outputs)


def figure(
    game: str,
    name: str | int,
    options: Mapping[str, Any] | None = None,
    /,
    *,
    jobs: int = 1,
    executor: Executor | None = None,
    progress: Progress | bool | None = None,
    scenario: Start = None,
    **settings: object,
) -> Report:
    """One of a paper's figures, or any other chart or study, by its name.

    Parameters
    ----------
    game : str
        The game's id, such as ``"delivery"``.
    name : str or int
        The id of a paper's figure, or one of ``chain``, ``play``, ``replies``, ``landscape``,
        ``one-owner``, ``sensitivity``, ``goal-seek``, ``map``, ``tornado`` and ``uncertainty``.
    options : mapping, optional
        The chart's options, which docs/reference.md lists. Every chart takes ``pins`` and ``zoom``.
    jobs : int, default 1
        The number of worker processes.
    executor : concurrent.futures.Executor, optional
        Used instead of ``jobs``.
    progress : bool or callable, optional
        True shows a bar. A function gets the points done and the total, and may raise to cancel the work.
    scenario : Scenario or path, optional
        Saved settings to start from.
    **settings
        The game's parameters, by key or symbol. They replace ``scenario`` for every member that they name.

    Returns
    -------
    Report
        The chart, with a study's tables, or else the points drawn as the table ``data``. A chart that does
        not plot outputs also has ``facts``.

    Examples
    --------
    >>> report = engine.figure("delivery", 8, {"pins": {"Busy": {"demand": 2}}})
    >>> report.table["scenario"].dropna().unique().tolist()
    ['Busy']
    """
    from .charts.drawing import Scene
    from .charts.recipes import Recipe, draw

    declared = find_game(game)
    point = read_layers(game, scenario, settings).settings()
    recipe = Recipe(str(name), {key: value for key, value in (options or {}).items() if value is not None})
    with running(jobs, executor, progress) as runner:
        drawing = draw(Scene(declared, point, runner), recipe)
    return Report(Scene(declared, point), recipe, drawing)


def sensitivity(
    game: str,
    /,
    key: str,
    low: float,
    high: float,
    *,
    outputs: Sequence[str] | None = None,
    points: int = 101,
    **settings: Any,
) -> Report:
    """Outputs against one parameter.

    Parameters
    ----------
    game : str
        The game's id, such as ``"delivery"``.
    key : str
        The parameter to vary.
    low : float
        Its first value.
    high : float
        Its last value.
    outputs : sequence of str, optional
        The keys of the outputs to show. The default is the game's own choice.
    points : int, default 101
        How many values to solve at.
    **settings
        The game's parameters, and ``scenario``, ``jobs``, ``executor`` and ``progress``, as for ``figure``.

    Returns
    -------
    Report
        The table ``sweep`` has the points, and ``changes`` locates the jumps and changes of regime.

    Examples
    --------
    >>> report = engine.sensitivity("seller_buyer", "unit_cost", 1, 2, outputs=["demand"], points=3)
    >>> report.table["unit_cost"].tolist()
    [1.0, 1.5, 2.0]
    """
    options = {"x": key, "x_range": (low, high), "outputs": outputs, "points": points}
    return figure(game, "sensitivity", options, **settings)


def goal_seek(
    game: str,
    output: str,
    target: float,
    key: str,
    /,
    low: float | None = None,
    high: float | None = None,
    *,
    points: int = 101,
    **settings: Any,
) -> Report:
    """The values of one parameter at which an output reaches a target.

    Parameters
    ----------
    game : str
        The game's id, such as ``"delivery"``.
    output : str
        The output's key.
    target : float
        The value that it is to reach.
    key : str
        The parameter to vary.
    low, high : float, optional
        The ends of the search. Each is the slider's by default.
    points : int, default 101
        How many values to solve at before closing in.
    **settings
        The game's parameters, and ``scenario``, ``jobs``, ``executor`` and ``progress``, as for ``figure``.

    Returns
    -------
    Report
        The table ``answers`` has a row for each value, and ``how`` tells a crossing from a jump. If it is
        empty, the first note says so.

    Examples
    --------
    >>> report = engine.goal_seek("delivery", "total_cost", 1, "demand")
    >>> report.table["how"].tolist()
    ['crosses']
    """
    options = {"output": output, "target": target, "x": key, "x_range": (low, high), "points": points}
    return figure(game, "goal-seek", options, **settings)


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
    contour: float | None = None,
    **settings: Any,
) -> Report:
    """One output over two parameters, with each cell's regime.

    Parameters
    ----------
    game : str
        The game's id, such as ``"delivery"``.
    output : str
        The output's key.
    x : str
        The parameter along the horizontal axis.
    y : str
        The parameter along the vertical axis.
    x_range : pair of float, optional
        The ends of ``x``. The default is its slider's range.
    y_range : pair of float, optional
        The same for ``y``.
    points : int, default 31
        How many values along each side. More are solved along the borders between regimes.
    contour : float, optional
        A value of the output, to draw as a line.
    **settings
        The game's parameters, and ``scenario``, ``jobs``, ``executor`` and ``progress``, as for ``figure``.

    Returns
    -------
    Report
        Its table has a row for each cell.

    Examples
    --------
    >>> report = engine.regime_map("delivery", "price_2", "K_2", "demand", y_range=(1, 2), points=3)
    >>> len(report.table)
    9
    """
    options = {"output": output, "x": x, "y": y, "x_range": x_range, "y_range": y_range, "points": points}
    return figure(game, "map", options | {"contour": contour}, **settings)


def tornado(game: str, output: str, /, *, swing: float = 0.1, **settings: Any) -> Report:
    """Each parameter's elasticity, and the output when that parameter alone is ``swing`` lower or higher.

    Parameters
    ----------
    game : str
        The game's id, such as ``"delivery"``.
    output : str
        The output's key.
    swing : float, default 0.1
        The move, as a share of the parameter's value.
    **settings
        The game's parameters, and ``scenario``, ``jobs``, ``executor`` and ``progress``, as for ``figure``.

    Returns
    -------
    Report
        The table ``elasticities`` has a row for each parameter.

    Examples
    --------
    >>> table = engine.tornado("delivery", "total_cost", swing=0.25).table
    >>> round(float(table.set_index("parameter").loc["demand", "elasticity"]), 1)
    0.6
    """
    return figure(game, "tornado", {"output": output, "swing": swing}, **settings)


def uncertainty(
    game: str,
    ranges: Mapping[str, object] | str,
    /,
    *,
    outputs: Sequence[str] | None = None,
    samples: int = 256,
    seed: int = 0,
    threshold: float | None = None,
    **settings: Any,
) -> Report:
    """Distributions, Sobol indices and chances, with each parameter uncertain and independent of the others.

    Parameters
    ----------
    game : str
        The game's id, such as ``"delivery"``.
    ranges : mapping or str
        By key: two ends, ``"±10%"``, ``"normal(1, 0.1)"``, ``"lognormal(1, 0.1)"``,
        ``"triangular(1, 2, 4)"`` or a SciPy distribution. ``"±10%"`` alone varies every parameter.
    outputs : sequence of str, optional
        The keys of the outputs to show. The default is the game's own choice.
    samples : int, default 256
        The base sample. The study solves ``samples × (parameters + 2)`` points.
    seed : int, default 0
        The same seed gives the same result.
    threshold : float, optional
        A value of the first output, for the chance of being above it.
    **settings
        The game's parameters, and ``scenario``, ``jobs``, ``executor`` and ``progress``, as for ``figure``.

    Returns
    -------
    Report
        Its tables are ``indices``, ``summary`` and ``samples``. A threshold puts ``chances`` and
        ``conditions`` before them.

    Examples
    --------
    >>> ranges = {"demand": (1, 2), "delivery_cost_2": (0.1, 0.3)}
    >>> report = engine.uncertainty("delivery", ranges, outputs=["total_cost"], samples=16)
    >>> len(report.tables["samples"])
    32
    """
    options = {"ranges": ranges, "outputs": outputs, "samples": samples, "seed": seed, "threshold": threshold}
    return figure(game, "uncertainty", options, **settings)


def compare(
    game: str,
    scenarios: Mapping[str, Mapping[str, object] | pd.Series],
    /,
    *,
    scenario: Start = None,
    outputs: Sequence[str] | None = None,
    **settings: object,
) -> pd.DataFrame:
    """The differences between these settings and each named scenario.

    Parameters
    ----------
    game : str
        The game's id, such as ``"delivery"``.
    scenarios : mapping of str to mapping or Series
        Settings by name. Each starts from the defaults, not from ``scenario`` or ``settings``.
    scenario : Scenario or path, optional
        Saved settings to start from.
    outputs : sequence of str, optional
        Which of the owner's outputs to add, such as ``"efficiency"``. They take a second solve.
    **settings
        The game's parameters, by key or symbol. They replace ``scenario`` for every member that they name.

    Returns
    -------
    DataFrame
        The inputs that differ, the status and the outputs, then rows for any ``reason`` and ``notes``,
        and for ``settings``.

    Examples
    --------
    >>> table = engine.compare("seller_buyer", {"Deal": {"regime": "cooperative"}})
    >>> table.columns.tolist()
    ['key', 'current', 'Deal', 'current − Deal']
    """
    import pandas as pd

    from .study import batches

    model = find_model(game)
    pins = {
        name: Settings.read(model, dict(values.dropna()) if isinstance(values, pd.Series) else values)
        for name, values in scenarios.items()
    }
    return batches.differences(read_layers(game, scenario, settings).settings(), pins, outputs)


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
    progress: Progress | bool | None = None,
    scenario: Start = None,
    outputs: Sequence[str] | None = None,
    rows: str | None = None,
    **settings: object,
) -> pd.DataFrame:
    """Solve each row of a table. Doubts about the file are warnings.

    Parameters
    ----------
    game : str
        The game's id, such as ``"delivery"``.
    table : path or DataFrame
        A DataFrame, or a CSV, XLSX, XLS, XLSB or ODS file, with a column for each parameter that it sets.
    decimal : {".", ","}, optional
        The file's decimal mark, if it is not to be detected.
    encoding : str, optional
        A CSV file's encoding, if it is not to be detected.
    sheet : str, optional
        The name of the sheet to read from a workbook.
    jobs : int, default 1
        The number of worker processes.
    executor : concurrent.futures.Executor, optional
        Used instead of ``jobs``.
    progress : bool or callable, optional
        True shows a bar. A function gets the points done and the total, and may raise to cancel the work.
    scenario : Scenario or path, optional
        Saved settings to start from.
    outputs : sequence of str, optional
        Which of the owner's outputs to add, such as ``"efficiency"``. They take a second solve.
    rows : {"scenarios", "members"}, optional
        What a row is. With ``"members"`` the table is one game, with a row for each supplier, say.
    **settings
        The game's parameters, for what the rows leave unset.

    Returns
    -------
    DataFrame
        Each input row, then its status, outputs, reason, notes and the settings that it left unset. A row
        that cannot be used has the status ``invalid``. A DataFrame's index of labels is kept, as a column
        if the index has a name.

    Examples
    --------
    >>> import pandas as pd
    >>> engine.batch("delivery", pd.DataFrame({"demand": [2, -1]}))["status"].tolist()
    ['equilibrium', 'invalid']
    """
    import pandas as pd

    from .files.tables import read_frame, read_table
    from .study import batches

    layers = read_layers(game, scenario, settings)
    model = layers.model
    if isinstance(table, pd.DataFrame):
        scenarios = read_frame(table, model, rows)
    else:
        scenarios = read_table(
            _read(table), model, decimal=decimal, encoding=encoding, sheet=sheet, rows=rows
        )
    for warning in scenarios.warnings:
        warnings.warn(warning, stacklevel=2)
    with running(jobs, executor, progress) as runner:
        results, records = batches.solve_rows(layers, scenarios.rows, scenarios.records, runner, outputs)
    solved = results.table(scenarios.cells, records)
    if isinstance(table, pd.DataFrame) and len(table) == len(solved):
        in_columns = any(table.index.names)
        if not (in_columns or pd.api.types.is_integer_dtype(table.index)):
            solved.index = table.index
    return solved


def save_scenario(
    game: str, path: FilePath, /, *, name: str = "", scenario: Start = None, **settings: object
) -> None:
    """Write settings as a scenario file.

    Parameters
    ----------
    game : str
        The game's id, such as ``"delivery"``.
    path : str or path
        The JSON file to write.
    name : str, optional
        A title to keep in the file.
    scenario : Scenario or path, optional
        Saved settings to start from.
    **settings
        The game's parameters, by key or symbol. They replace ``scenario`` for every member that they name.

    Returns
    -------
    None
        The file has every value, defaults too.

    Examples
    --------
    >>> engine.save_scenario("delivery", "busy.json", demand=2)
    >>> engine.solve("delivery", scenario="busy.json") == engine.solve("delivery", demand=2)
    True
    """
    Path(path).write_bytes(write_scenario(read_layers(game, scenario, settings).settings(), name))


def load_scenario(path: FilePath, /) -> Scenario:
    """Read a scenario file.

    Parameters
    ----------
    path : str or path
        A file from ``save_scenario`` or from a page.

    Returns
    -------
    Scenario
        Solve it with ``solve(saved.game, scenario=saved)``.

    Examples
    --------
    >>> engine.save_scenario("delivery", "busy.json", name="Busy", demand=2)
    >>> saved = engine.load_scenario("busy.json")
    >>> saved.game, saved.name, saved.settings["demand"]
    ('delivery', 'Busy', 2.0)
    """
    return read_scenario(_read(path), find_model)


def read_layers(game: str, scenario: Start, keywords: Mapping[str, object]) -> Layers:
    model = find_model(game)
    if scenario is None:
        return Layers(model, {}, spread_lists(model, keywords))
    if not isinstance(scenario, Scenario | str | os.PathLike):
        raise InvalidInput(f"scenario = {quoted(scenario)} must be a Scenario, or the path of a saved one.")
    saved = scenario if isinstance(scenario, Scenario) else load_scenario(scenario)
    if saved.game != model.id:
        called = "This" if saved is scenario else scenario
        raise InvalidInput(f"{called} is a scenario of {saved.game}, not of {model.id}.")
    beneath = read_values(model, saved.settings)
    return Layers(model, beneath, spread_lists(model, keywords, beneath))


def _labels(game: str, names: Iterable[str]) -> dict[str, str]:
    keys = map(find_model(game).output_keys.read, islice(names, SHOWN_VALUES))
    return {key.name: with_unit(key.label, key.declared.unit) for key in keys}


def _read(path: FilePath) -> bytes:
    """One byte past the limit is enough for the readers to refuse a file."""
    try:
        with Path(path).open("rb") as file:
            return file.read(FILE_LIMIT + 1)
    except OSError as error:
        raise InvalidInput(f"Cannot read {os.fspath(path)}: {error.strerror}.") from None
