"""The command line's grammar."""

import argparse
import re
from collections.abc import Callable
from pathlib import Path

from ..core.errors import InvalidInput
from ..exports import FORMATS, SIZES
from ..games import GAME_IDS
from .version import PrintVersion

_Add = Callable[..., argparse.ArgumentParser]


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="chaingames",
        description="Supply-chain games, solved and checked. With no command, starts the dashboard.",
    )
    parser.add_argument(
        "--host", default="127.0.0.1", help="address to listen on (default: this machine only)"
    )
    parser.add_argument("--port", type=int, help="port to listen on (default: 8501, or the next free one)")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.add_argument("--version", action=PrintVersion, nargs=0, help="print the version")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")
    listing = "The games, or one game's keys with their meanings, defaults and limits."
    commands.add_parser("list", help=listing, description=listing).add_argument(
        "game", nargs="?", help=", ".join(GAME_IDS)
    )

    def add(name: str, summary: str, *, many: bool = True, chart: bool = False) -> argparse.ArgumentParser:
        command = commands.add_parser(name, help=summary, description=summary)
        command._negative_number_matcher = re.compile(r"-[\d.]")  # so that -3e-4 is a value, not a flag
        command.add_argument("game", help=", ".join(GAME_IDS))
        command.add_argument("--set", action="append", default=[], metavar="KEY=VALUE", help="a setting")
        command.add_argument(
            "--scenario", type=lambda path: path or None, metavar="FILE", help="start from a saved scenario"
        )
        if many:
            workers = command.add_mutually_exclusive_group()
            workers.add_argument("--jobs", default=1, metavar="N", help="worker processes")
            workers.add_argument("--cluster", metavar="ADDRESS", help="solve on a Dask scheduler's workers")
        if chart:
            _add_chart_options(command, required=name == "figure")
        return command

    add("solve", "Solve and check one setting.", many=False).add_argument("--json", action="store_true")
    owner = add("one-owner", "What one owner of the chain would do, and the efficiency.", many=False)
    owner.add_argument("--json", action="store_true")
    add("template", "Print a table of scenarios to fill in.", many=False).add_argument(
        "-o", "--output", metavar="FILE"
    )
    _add_tables(add)
    _add_studies(add)
    figure = add("figure", "Save a chart.", chart=True)
    figure.add_argument("name", help="a paper's figure, such as 8, or another chart, such as chain")
    return parser


def require_known_ending(arguments: argparse.Namespace) -> None:
    """Refuse a file that the command could not write, before anything is solved."""
    path = getattr(arguments, "output", None)
    kind, formats = ("chart", FORMATS) if "size" in arguments else ("table", ("csv", "xlsx"))
    if path and Path(path).suffix.lower().removeprefix(".") not in formats:
        endings = f".{', .'.join(formats[:-1])} or .{formats[-1]}"
        raise InvalidInput(f"Cannot write a {kind} to {path}. Its name must end in {endings}.")


def _add_chart_options(command: argparse.ArgumentParser, *, required: bool) -> None:
    endings = " ".join(f".{ending}" for ending in FORMATS)
    command.add_argument(
        "-o", "--output", required=required, metavar="FILE", help=f"save the chart: {endings}"
    )
    command.add_argument("--size", choices=SIZES, default="slide")
    command.add_argument("--grey", action="store_true")
    command.add_argument("--slider", metavar="KEY", help="the slider that an HTML file keeps")


def _add_range(command: argparse.ArgumentParser) -> None:
    for name in ("key", "low", "high"):
        command.add_argument(name)
    command.add_argument("--points", default=101)


def _add_tables(add: _Add) -> None:
    sweep = add("sweep", "Every output along one parameter, as CSV.")
    _add_range(sweep)
    batch = add("batch", "Solve each row of a CSV file or a workbook, as CSV.")
    batch.add_argument("file")
    batch.add_argument(
        "--decimal", choices=[".", ","], metavar="MARK", help="the file's decimal mark: . or ,"
    )
    batch.add_argument("--encoding", help="the file's encoding, such as cp1250")
    batch.add_argument("--sheet", help="the sheet of a workbook")
    batch.add_argument("--rows", choices=["scenarios", "members"], help="what a row is (default: scenarios)")
    compare = add("compare", "The differences between one setting and other scenarios, as CSV.", many=False)
    compare.add_argument("files", nargs="*", metavar="FILE", help="a saved scenario to compare with")
    compare.add_argument(
        "--with",
        dest="others",
        action="append",
        nargs="+",
        default=[],
        metavar=("NAME", "KEY=VALUE"),
        help="a scenario to compare with, which starts from the defaults",
    )
    for command in (sweep, batch, compare):
        command.add_argument("-o", "--output", metavar="FILE", help="write .csv or .xlsx instead of printing")
        command.add_argument(
            "--outputs", nargs="+", metavar="OUTPUT", help="add the owner's outputs, such as efficiency"
        )
    # These short forms of --output also begin --outputs, so argparse would refuse them.
    batch.add_argument("--o", "--ou", "--out", "--outp", "--outpu", dest="output", help=argparse.SUPPRESS)


def _add_studies(add: _Add) -> None:
    sensitivity = add("sensitivity", "Locate jumps and changes of regime along one parameter.", chart=True)
    _add_range(sensitivity)
    sensitivity.add_argument("--outputs", nargs="+", metavar="OUTPUT")
    sensitivity.add_argument(
        "--table", choices=["changes", "sweep"], default="changes", help="the one to print"
    )

    goal = add("goal-seek", "Find where an output reaches a target.", chart=True)
    goal.add_argument("shown", metavar="output")
    goal.add_argument("target")
    goal.add_argument("key")
    for end in ("low", "high"):
        goal.add_argument(end, nargs="?", help="default: the slider's")
    goal.add_argument("--points", default=101)

    grid = add("map", "One output over two parameters.", chart=True)
    grid.add_argument("shown", metavar="output")
    for axis in "xy":
        grid.add_argument(axis)
        grid.add_argument(f"--{axis}-range", nargs=2, metavar=("LOW", "HIGH"), help="default: the slider's")
    grid.add_argument("--points", default=31, help="along each side")
    grid.add_argument("--contour", metavar="VALUE", help="draw where the output has this value")

    tornado = add("tornado", "Elasticities of one output.", chart=True)
    tornado.add_argument("shown", metavar="output")
    tornado.add_argument("--swing", default=0.1, help="how far each parameter moves (default: 0.1)")

    uncertainty = add("uncertainty", "Distributions, Sobol indices and chances.", chart=True)
    uncertainty.add_argument("--range", action="append", default=[], nargs=3, metavar=("KEY", "LOW", "HIGH"))
    uncertainty.add_argument(
        "--vary",
        dest="range",
        action="append",
        nargs=2,
        metavar=("KEY", "HOW"),
        help='such as +-10%% or "normal(1, 0.1)"; the key "all" stands for every parameter not named',
    )
    uncertainty.add_argument(
        "--threshold", metavar="VALUE", help="the chance that the first output is above it"
    )
    uncertainty.add_argument("--outputs", nargs="+", metavar="OUTPUT")
    uncertainty.add_argument("--samples", default=256, help="a power of two")
    uncertainty.add_argument("--seed", default=0)
    tables = ["indices", "summary", "samples", "chances", "conditions"]
    uncertainty.add_argument("--table", choices=tables, help="default: indices, or with a threshold, chances")
    uncertainty.add_argument("--t", dest="table", choices=tables, help=argparse.SUPPRESS)  # as for --output
