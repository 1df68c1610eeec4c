"""What the dashboard's pages need beyond the public interface. These names may change in any release."""

from .core.charts import Chart, Surface
from .core.game import Game, Lesson
from .core.keys import Key
from .core.layers import Layers
from .core.numbers import DecimalMark, read_number
from .core.outputs import Player
from .core.paper import Evidence
from .core.parameters import Choice, Count, Number, Parameter, Span
from .core.play import Decision
from .core.settings import Settings, Value, default_value, overwrite, read_values, slider_span
from .core.solving import BATCH_LIMIT, TOLERANCE
from .core.text import exact, lowered, plain, show
from .games import all_games, find_game
from .report.defaults import default_options, near
from .report.drawing import Drawing, Scene
from .report.export import FORMATS, MIME_TYPES, export
from .report.export.web.legend import legend_html
from .report.files import read_scenario, read_table, template, to_csv, to_xlsx, write_scenario
from .report.play_charts import MOVE_LIMIT, default_start
from .report.plotly_charts import markup, panel_figure
from .report.recipes import PIN_DASHES, Recipe, draw, find_figure, snippet, zoomed
from .report.records import study_tables
from .report.saving import bundle, file_bytes
from .report.study_charts import mark_on_map
from .report.styles import GREY, style_of
from .report.summaries import outputs_table, players_table
from .study.batches import differences, solve_rows
from .study.printed import compare_printed
from .study.replies import Playground, playground
from .study.runner import Point, Progress, Runner, process_pool, solve_cached, solve_chunk

__all__ = [
    "BATCH_LIMIT",
    "FORMATS",
    "GREY",
    "MIME_TYPES",
    "MOVE_LIMIT",
    "PIN_DASHES",
    "TOLERANCE",
    "Chart",
    "Choice",
    "Count",
    "DecimalMark",
    "Decision",
    "Drawing",
    "Evidence",
    "Game",
    "Key",
    "Layers",
    "Lesson",
    "Number",
    "Parameter",
    "Player",
    "Playground",
    "Point",
    "Progress",
    "Recipe",
    "Runner",
    "Scene",
    "Settings",
    "Span",
    "Surface",
    "Value",
    "all_games",
    "bundle",
    "compare_printed",
    "default_options",
    "default_start",
    "default_value",
    "differences",
    "draw",
    "exact",
    "export",
    "file_bytes",
    "find_figure",
    "find_game",
    "legend_html",
    "lowered",
    "mark_on_map",
    "markup",
    "near",
    "outputs_table",
    "overwrite",
    "panel_figure",
    "plain",
    "players_table",
    "playground",
    "process_pool",
    "read_number",
    "read_scenario",
    "read_table",
    "read_values",
    "show",
    "slider_span",
    "snippet",
    "solve_cached",
    "solve_chunk",
    "solve_rows",
    "study_tables",
    "style_of",
    "template",
    "to_csv",
    "to_xlsx",
    "write_scenario",
    "zoomed",
]  # fmt: skip
