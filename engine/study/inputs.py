"""Reading what a study is asked to vary and to report."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from ..core.errors import InvalidInput, quoted
from ..core.keys import Key
from ..core.model import Model, Settings
from ..core.outputs import Output
from ..core.parameters import Choice, Count, Number, Parameter, Span
from ..core.text import exact
from ..core.values import slider_span
from ..numerics.arrays import Array

POINT_LIMIT = 10_000
CELL_LIMIT = 50_000_000  # numbers in one table of results
EVERY = "all"  # among uncertain parameters, it stands for those that are not named
SHAPES = {  # of a distribution, each with what it takes
    "uniform": ("from", "to"),
    "triangular": ("low", "likeliest", "high"),
    "normal": ("mean", "sd"),
    "lognormal": ("mean", "sd"),
}
_SEPARATE_MEMBERS = 4


def read_varied(settings: Settings, name: object) -> Key[Parameter]:
    """A parameter that has a range, of a member that exists."""
    key = settings.model.parameter_keys.read(name)
    if isinstance(key.declared, Choice):
        raise InvalidInput(f"{key.name} has no range to study: it is {key.declared.allowed}.")
    settings.require(key)
    return key


def read_span(key: Key[Parameter], ends: Sequence[object] | None) -> Span:
    """A range of a parameter; by default its slider's."""
    slider = slider_span(key)
    if ends is None:
        return slider
    if isinstance(ends, str) or not hasattr(ends, "__len__") or len(ends) != 2:
        raise InvalidInput(f"The range of {key.name} is {quoted(ends)}. It must be two numbers.")
    low, high = (float(key.declared.read(key.name, end)) for end in ends)
    if low >= high:
        raise InvalidInput(f"The range of {key.name} must rise, but runs from {exact(low)} to {exact(high)}.")
    return Span(low, high, slider.log and low > 0)


def values_along(key: Key[Parameter], span: Span, points: int) -> Array:
    """Up to ``points`` values of a key; whole numbers for a count."""
    values = span.spread(points)
    return np.unique(values.round() if isinstance(key.declared, Count) else values)


def at_largest(settings: Settings, key: Key[Parameter], span: Span) -> Settings:
    """Settings with every member that appears while ``key`` runs over ``span``."""
    return settings.change({key.name: span.high}) if isinstance(key.declared, Count) else settings


def levers(settings: Settings) -> Iterator[tuple[Key[Parameter], dict[str, float]]]:
    """Each number that a study of them all moves, with the values that move. Many members move as one."""
    for parameter in settings.model.parameters:
        if isinstance(parameter, Number):
            values = dict(
                zip(settings.members(parameter), settings[parameter.key].ravel().tolist(), strict=True)
            )
            if len(values) <= _SEPARATE_MEMBERS:
                for name, value in values.items():
                    yield settings.model.parameter_keys.read(name), {name: value}
            else:
                uniform = set(values.values())
                yield Key(parameter), {parameter.key: uniform.pop()} if len(uniform) == 1 else values


def read_outputs(settings: Settings, names: Iterable[object]) -> list[Key[Output]]:
    """Flat output keys. A name without all of its member numbers stands for each of those members."""
    keys: list[Key[Output]] = []
    for name in [names] if isinstance(names, str) else names:
        key = settings.model.output_keys.read(name)
        settings.require(key)
        rest = np.ndindex(settings.shape(key.declared)[len(key.indices) :])
        keys += [Key(key.declared, (*key.indices, *(index + 1 for index in indices))) for indices in rest]
    if not keys:
        raise InvalidInput("Choose at least one output.")
    return list(dict.fromkeys(keys))


def read_output(settings: Settings, name: object) -> Key[Output]:
    """Exactly one flat output key."""
    first, *others = read_outputs(settings, [name])
    if others:
        raise InvalidInput(f"{quoted(name)} stands for several outputs. Choose one, such as {first.name}.")
    return first


def read_added(model: Model, names: Iterable[object] | None) -> list[str]:
    """The owner's outputs among these names, for a table that has all the game's own anyway."""
    if not isinstance(names, Iterable | None):
        raise InvalidInput(f"outputs = {quoted(names)} must be a list of keys.")
    listed = [] if names is None else [names] if isinstance(names, str) else names
    keys = dict.fromkeys(map(model.output_keys.read, listed))
    return [key.name for key in keys if key.declared in model.owner_outputs]


def require_room(points: int, outputs: int) -> None:
    """Refuse a study whose results would not fit in memory, before it starts."""
    if points * outputs > CELL_LIMIT:
        raise InvalidInput(
            f"{points:,} points with {outputs:,} outputs each exceed the limit of {CELL_LIMIT:,} numbers. "
            "Use fewer points, players or periods."
        )
