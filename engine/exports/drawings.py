"""Drawings as files: one chart, or all of a paper's figures and tables."""

import contextlib
import io
import re
import zipfile
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ..charts.drawing import Drawing, Scene
from ..charts.recipes import Recipe, draw, find_figure
from ..charts.summaries import outputs_table, players_table
from ..core.errors import InvalidInput
from ..core.figures import SweepFigure
from ..core.parameters import Choice
from ..core.text import plain
from ..core.values import slider_span
from ..files.scenarios import write_scenario
from ..files.writing import to_csv
from ..render.html.slider import Slider
from ..study.inputs import read_varied, values_along
from ..study.printed import compare_printed
from ..study.results import owner_notes
from ..study.runner import attempt, solve_cached
from .formats import export
from .records import provenance

_SLIDER_STOPS = 21


def file_bytes(
    scene: Scene,
    recipe: Recipe,
    drawing: Drawing,
    file_format: str,
    *,
    size: str = "slide",
    grey: bool = False,
    slider: str | None = None,
) -> bytes:
    """As HTML, a paper's figure keeps a slider: the one named, or else the figure's own."""
    stops = _slider(scene, recipe, slider) if file_format == "html" and drawing.chart.panels else None
    source = provenance(scene.settings, drawing)
    return export(drawing.chart, source, file_format, size=size, grey=grey, slider=stops)


def bundle(
    scene: Scene,
    *,
    size: str = "slide",
    grey: bool = False,
    pins: Mapping[str, Mapping[str, object]] | None = None,
) -> bytes:
    """A ZIP of every figure of the paper with its data, the tables, the notes and the scenario."""
    game, settings = scene.game, scene.settings
    solution = solve_cached(settings.with_owner())
    said = filter(
        None, [solution.verdict, solution.checked, solution.reason, *solution.notes, *owner_notes(solution)]
    )
    files = {
        "notes.txt": "".join(f"{plain(line)}\n" for line in said).encode(),
        "scenario.json": write_scenario(settings),
        "tables/printed-against-computed.csv": to_csv(compare_printed(game)),
        "tables/outputs.csv": to_csv(outputs_table(settings, solution)),
        "tables/players.csv": to_csv(players_table(settings, solution)),
    }
    for finding in game.paper.findings:
        if (table := finding.evidence().table) is not None:
            files[f"tables/{'-'.join(re.findall(r'[a-z0-9]+', finding.title.lower()))}.csv"] = to_csv(table)
    missing = []
    for figure in game.figures:
        drawing = draw(scene, Recipe(figure.id, {"pins": pins or {}}))
        chart, source = drawing.chart, provenance(settings, drawing)
        if not chart.panels:
            missing.append(f"{figure.name}: {chart.caption}\n")
            continue
        for ending in ("png", "pdf", "csv"):
            files[f"figures/figure-{figure.id}.{ending}"] = export(
                chart, source, ending, size=size, grey=grey
            )
    if missing:
        files["figures/not-drawn.txt"] = "".join(missing).encode()
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def _slider(scene: Scene, recipe: Recipe, name: str | None) -> Slider | None:
    figure = find_figure(scene.game, recipe.name)
    if name is None:
        own = scene.game.model.parameter_keys.read(figure.key) if figure else None
        if own is None or isinstance(own.declared, Choice) or not scene.settings.has(own):
            return None
        name = own.name
    key = read_varied(scene.settings, name)
    span = figure.span if isinstance(figure, SweepFigure) and figure.key == key.name else slider_span(key)
    values = values_along(key, span, _SLIDER_STOPS)
    current = scene.settings.value(key.name)
    values = np.union1d(values, [current]) if isinstance(current, int | float) else values
    charts = {}
    for value in values.tolist():
        settings = attempt(scene.settings, {key.name: value})
        if not isinstance(settings, InvalidInput):
            with contextlib.suppress(InvalidInput):
                charts[value] = draw(replace(scene, settings=settings), recipe).chart
    stops = list(charts)
    start = stops.index(current) if current in stops else 0
    return Slider(key.label, stops, list(charts.values()), start) if stops else None
