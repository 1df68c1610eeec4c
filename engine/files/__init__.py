"""Users' scenarios and tables coming in, and tables going out."""

from .limits import FILE_LIMIT, ROW_LIMIT
from .rows import ScenarioTable
from .scenarios import Scenario, read_scenario, write_scenario
from .tables import read_frame, read_table
from .templates import template
from .writing import to_csv, to_xlsx

__all__ = [
    "FILE_LIMIT",
    "ROW_LIMIT",
    "Scenario",
    "ScenarioTable",
    "read_frame",
    "read_scenario",
    "read_table",
    "template",
    "to_csv",
    "to_xlsx",
    "write_scenario",
]
