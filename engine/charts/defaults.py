"""What a study looks at until the user chooses."""

from typing import Any

from ..core.figures import SweepFigure
from ..core.keys import Key
from ..core.outputs import Output
from ..core.parameters import Choice, Number
from ..core.values import slider_span
from .drawing import Scene


def default_options(scene: Scene, name: str) -> dict[str, Any]:
    """The options that a study cannot do without: the paper's own parameters and the headline outputs."""
    game, settings = scene.game, scene.settings
    model = game.model
    sweeps = [f for f in game.figures if isinstance(f, SweepFigure)]
    sweeps = sorted([f for f in sweeps if f.number] or sweeps, key=lambda f: f.id != game.first_figure)
    keys = [*(model.parameter_keys.read(figure.key) for figure in sweeps), *map(Key, model.parameters)]
    varied: dict[str, str] = {}  # the first key of each parameter
    for key in keys:
        if isinstance(key.declared, Number) and settings.has(key):
            varied.setdefault(key.declared.key, key.name)
    leading = list(varied.values())[:3]
    outputs = [name for name in game.studied or game.headline if settings.has(model.output_keys.read(name))]
    singles = [_first_member(model.output_keys.read(name)) for name in outputs]
    first = [model.parameter_keys.read(f.key) for f in game.figures if f.id == game.first_figure]
    along = [key.name for key in first if not isinstance(key.declared, Choice) and settings.has(key)]
    options: dict[str, dict[str, Any]] = {
        "one-owner": {"x": [*along, *leading][0]},
        "sensitivity": {"x": leading[0], "outputs": outputs[:3]},
        "map": {"x": leading[0], "y": leading[:2][-1], "output": singles[0]},
        "goal-seek": {"x": leading[0], "output": singles[0]},
        "tornado": {"output": singles[0]},
        "uncertainty": {
            "ranges": {n: near(scene, n) for n in leading},
            "outputs": singles[:2],
        },
    }
    return options.get(name, {})


def _first_member(key: Key[Output]) -> str:
    return key.name + "_1" * (len(key.declared.per) - len(key.indices))


def near(scene: Scene, name: str) -> tuple[float, float]:
    """A tenth either side of a parameter's value; its slider's range if that will not do."""
    key = scene.settings.model.parameter_keys.read(name)
    value = scene.settings.value(name)
    if isinstance(key.declared, Number) and isinstance(value, float) and value:
        low, high = sorted(float(f"{value * factor:.6g}") for factor in (0.9, 1.1))
        if low in key.declared.allowed and high in key.declared.allowed:
            return low, high
    span = slider_span(key)
    return span.low, span.high
