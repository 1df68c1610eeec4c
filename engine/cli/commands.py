"""What each command does."""

import json
import sys
import warnings
from argparse import Namespace
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .. import api, catalogue
from ..core.errors import InvalidInput, quoted
from ..core.model import read_values
from ..core.parameters import Count, Span, read_whole
from ..core.ranges import per_cent_notes
from ..core.text import exact, plain
from ..core.values import Value
from ..games import find_model
from ..report import Report
from ..study.inputs import POINT_LIMIT
from .cluster import on_cluster
from .comparing import named_scenarios

if TYPE_CHECKING:
    import pandas as pd


def run(arguments: Namespace) -> None:
    with ExitStack() as stack:
        arguments.executor = None
        if getattr(arguments, "cluster", None) is not None:
            arguments.executor, arguments.jobs = stack.enter_context(on_cluster(arguments.cluster))
        COMMANDS[arguments.command](arguments)


def list_keys(arguments: Namespace) -> None:
    if arguments.game is None:
        _print_answer(catalogue.list_games(), [])
    else:
        print(*catalogue.key_lines(arguments.game), sep="\n")


def solve(arguments: Namespace) -> None:
    solution = api.solve(arguments.game, scenario=arguments.scenario, **_settings(arguments))
    if arguments.json:
        fields = ("status", "values", "gains", "reason", "notes", "checked", "verdict")
        print(json.dumps({name: getattr(solution, name) for name in fields}, indent=2))
        return
    verdict = "" if solution.status == "equilibrium" else f"{solution.verdict}."
    _print_answer(
        {"status": solution.status, **solution.values},
        [verdict, solution.checked, solution.reason, *solution.notes],
    )


def one_owner(arguments: Namespace) -> None:
    owner = api.one_owner(arguments.game, scenario=arguments.scenario, **_settings(arguments))
    if arguments.json:
        fields = ("values", "efficiency", "reason", "notes")
        print(json.dumps({name: getattr(owner, name) for name in fields}, indent=2))
        return
    said = [owner.reason, *owner.notes]
    if owner.efficiency is None:
        solution = api.solve(arguments.game, scenario=arguments.scenario, **_settings(arguments))
        if solution.status != "equilibrium":
            said.append(f"With separate firms: {solution.verdict.lower()}. {solution.reason}")
    efficiency = "none" if owner.efficiency is None else owner.efficiency
    _print_answer({**owner.values, "efficiency": efficiency}, said)


def sweep(arguments: Namespace) -> None:
    key = find_model(arguments.game).parameter_keys.read(arguments.key)
    low, high = (key.declared.read(key.name, end) for end in (arguments.low, arguments.high))
    if isinstance(low, str) or isinstance(high, str):
        raise InvalidInput(f"{key.name} has no range to sweep: it is {key.declared.allowed}.")
    for note in per_cent_notes({key.name: (arguments.low, arguments.high)}):
        print(note, file=sys.stderr)
    values = Span(low, high).spread(read_whole("points", arguments.points, 1, POINT_LIMIT))
    swept = dict.fromkeys(values.round().tolist()) if isinstance(key.declared, Count) else values.tolist()
    table = api.sweep(arguments.game, key.name, swept, outputs=arguments.outputs, **_keywords(arguments))
    _write(table, arguments.output)


def batch(arguments: Namespace) -> None:
    options = {name: getattr(arguments, name) for name in ("decimal", "encoding", "sheet", "outputs", "rows")}
    with warnings.catch_warnings(record=True) as doubts:
        warnings.simplefilter("always", UserWarning)
        table = api.batch(arguments.game, arguments.file, **options, **_keywords(arguments))
    for doubt in doubts:
        print(f"Warning: {doubt.message}", file=sys.stderr)
    _write(table, arguments.output)


def compare(arguments: Namespace) -> None:
    game = arguments.game
    for name, *_ in arguments.others:
        if "=" in name:
            raise InvalidInput(f"--with takes a name before its settings, but got {quoted(name)}.")
    typed = [(name, _read_pairs(game, pairs, "--with")) for name, *pairs in arguments.others]
    others = named_scenarios(game, arguments.files, typed)
    table = api.compare(
        game, others, scenario=arguments.scenario, outputs=arguments.outputs, **_settings(arguments)
    )
    _write(table, arguments.output)


def write_template(arguments: Namespace) -> None:
    from ..files.templates import template

    layers = api.read_layers(arguments.game, arguments.scenario, _settings(arguments))
    _write(template(layers.settings()), arguments.output)


def figure(arguments: Namespace) -> None:
    _save(api.figure(arguments.game, arguments.name, **_keywords(arguments)), arguments)


def study(arguments: Namespace) -> None:
    given = vars(arguments)
    names = ("x", "y", "x_range", "y_range", "outputs", "points", "swing", "samples", "seed")
    options = {name: given.get(name) for name in (*names, "target", "contour", "threshold")}
    options["output"] = given.get("shown")
    if "key" in given:
        options |= {"x": arguments.key, "x_range": (arguments.low, arguments.high)}
    if "range" in given:
        options["ranges"] = {key: how[0] if len(how) == 1 else how for key, *how in arguments.range}
        if not arguments.range:
            raise InvalidInput("Say what is uncertain, with --range KEY LOW HIGH or --vary KEY HOW.")
        if arguments.table in ("chances", "conditions") and arguments.threshold is None:
            raise InvalidInput(f"The table {arguments.table} needs a --threshold.")
    report = api.figure(arguments.game, arguments.command, options, **_keywords(arguments))
    for note in report.notes:
        print(note, file=sys.stderr)
    _write(report.tables[arguments.table] if given.get("table") else report.table)
    if arguments.output:
        _save(report, arguments)


COMMANDS: dict[str, Callable[[Namespace], None]] = {
    "list": list_keys,
    "solve": solve,
    "one-owner": one_owner,
    "sweep": sweep,
    "batch": batch,
    "compare": compare,
    "template": write_template,
    "figure": figure,
    **dict.fromkeys(["sensitivity", "goal-seek", "map", "tornado", "uncertainty"], study),
}


def _print_answer(values: Mapping[str, float | str], sentences: Sequence[str]) -> None:
    width = max(map(len, values))
    for name, value in values.items():
        print(f"{name:{width}}  {value if isinstance(value, str) else format(value, '.8g')}")
    if any(sentences):
        print("", *map(plain, filter(None, sentences)), sep="\n")


def _settings(arguments: Namespace) -> dict[str, Value]:
    return _read_pairs(arguments.game, arguments.set, "--set")


def _read_pairs(game: str, pairs: Sequence[str], flag: str) -> dict[str, Value]:
    model = find_model(game)
    typed: dict[str, Value] = {}
    for setting in pairs:
        name, equals, text = setting.partition("=")
        if not equals:
            raise InvalidInput(f"{flag} takes KEY=VALUE, but got {quoted(setting)}.")
        ((key, value),) = read_values(model, {name: text}).items()
        if typed.setdefault(key, value) != value:
            raise InvalidInput(f"{key} is given twice, as {exact(typed[key])} and {exact(value)}.")
    return typed


def _keywords(arguments: Namespace) -> dict[str, Any]:
    return {
        "scenario": arguments.scenario,
        "jobs": arguments.jobs,
        "executor": arguments.executor,
        "progress": sys.stderr.isatty(),
        **_settings(arguments),
    }


def _save(report: Report, arguments: Namespace) -> None:
    report.save(arguments.output, size=arguments.size, grey=arguments.grey, slider=arguments.slider)


def _write(table: "pd.DataFrame", path: str | None = None) -> None:
    from ..files.writing import to_csv, to_xlsx

    if path is None:
        sys.stdout.write(to_csv(table, bom=False).decode().replace("\r\n", "\n"))
    else:
        Path(path).write_bytes(
            to_xlsx({"Scenarios": table}) if path.lower().endswith(".xlsx") else to_csv(table)
        )
