"""Results as a student reads them: by name, with members that have the same result in one row."""

from collections.abc import Iterable, Sequence

import pandas as pd

from engine.core.keys import Key
from engine.core.model import Model, Settings
from engine.core.outputs import Output
from engine.core.solution import Solution
from engine.core.text import denoised, name_members, show

_KEY_COLUMNS = ("key", "parameter", "output", "outputs that jump")


def result_rows(
    settings: Settings, name: str, solutions: Sequence[Solution]
) -> list[tuple[str, tuple[str, ...]]]:
    """An output's label and its value in each solution, for each group of members that read the same."""
    read = settings.model.output_keys.read
    key = read(name)
    names = [n for n in settings.members(key.declared) if read(n).indices[: len(key.indices)] == key.indices]
    scales = [max((abs(s.values.get(n, 0)) for n in names), default=0) for s in solutions]

    def values(name: str) -> tuple[str, ...]:
        return tuple(
            show(denoised(solution.values[name], scale)) if name in solution.values else "none"
            for solution, scale in zip(solutions, scales, strict=True)
        )

    groups: dict[object, list[Key[Output]]] = {}
    for member in names:
        if any(member in solution.values for solution in solutions):
            groups.setdefault((read(member).indices[:-1], values(member)), []).append(read(member))
    return [(_group_label(keys), values(keys[0].name)) for keys in groups.values()]


def _group_label(keys: Sequence[Key[Output]]) -> str:
    """The keys differ only in their last member number."""
    output, leading = keys[0].declared, keys[0].indices[:-1]
    if not output.per:
        return keys[0].label
    last = name_members(output.per[-1].member, (key.indices[-1] for key in keys))
    return ", ".join(filter(None, [output.label, Key(output, leading).members, last]))


def outputs_in_words(settings: Settings, solution: Solution) -> pd.DataFrame:
    rows = [
        (label, value, *(("", "") if index else (output.unit, output.meaning)))
        for output in settings.model.outputs
        for index, (label, (value,)) in enumerate(result_rows(settings, output.key, [solution]))
    ]
    return pd.DataFrame(rows, columns=["result", "value", "unit", "meaning"])


def players_in_words(settings: Settings, solution: Solution) -> pd.DataFrame:
    """For an equilibrium, whose check has found every gain to be within rounding of 0."""
    scale = max(abs(solution.values[player.payoff]) for player in settings.players)
    rows = []
    for role in settings.model.roles:
        groups: dict[str, list[int]] = {}
        for number, player in enumerate((p for p in settings.players if p.role == role.name), 1):
            groups.setdefault(show(denoised(solution.values[player.payoff], scale)), []).append(number)
        gain = {"rule": "not checked", "pareto": "0, unless another loses"}.get(
            solution.criteria[role.name].kind, "0"
        )
        for amount, numbers in groups.items():
            who = (name_members(role.name, numbers) if role.per else role.name).replace("_", " ")
            payoff = f"{'cost' if role.minimises else 'profit'} {amount}{' each' if numbers[1:] else ''}"
            rows.append((who.capitalize(), payoff, gain))
    return pd.DataFrame(rows, columns=["who", "result", "could gain"])


def with_names(frame: pd.DataFrame, model: Model) -> pd.DataFrame:
    """A study's table with labels for its keys. Its downloads keep the keys."""
    keys = {declared.key for declared in (*model.parameters, *model.outputs, *model.owner_outputs)}

    def label(text: str) -> str:
        if text.rstrip("0123456789_") not in keys:
            return text
        key = model.parameter_keys.find(text) if _is_parameter(model, text) else model.output_keys.find(text)
        return key.label if key else text

    def labels(cell: object) -> object:
        return ", ".join(map(label, cell.split(", "))) if isinstance(cell, str) else cell

    columns = {name: frame[name].map(labels) for name in _KEY_COLUMNS if list(frame).count(name) == 1}
    return frame.assign(**columns).rename(
        columns={frame.columns[0]: label(str(frame.columns[0])), "key": "name"}
    )


def _is_parameter(model: Model, name: str) -> bool:
    return any(name.rstrip("0123456789_") == parameter.key for parameter in model.parameters)


def meanings(model: Model, parameters: Iterable[str] = (), outputs: Iterable[str] = ()) -> str:
    """A sentence for each, however many of its members are named."""
    declared = [
        *(model.parameter_keys.read(name).declared for name in parameters),
        *(model.output_keys.read(name).declared for name in outputs),
    ]
    return " ".join(dict.fromkeys(Key(each).explained for each in declared if each.meaning))
