"""A table of scenarios for users to fill in."""

from collections.abc import Iterable
from contextlib import suppress

import pandas as pd

from ..core.errors import InvalidInput
from ..core.model import Settings
from ..core.parameters import Number
from ..core.values import Value
from .scenarios import every_value


def template(settings: Settings) -> pd.DataFrame:
    """These settings as a first row, then one that changes a parameter and one that changes a member."""
    current = every_value(settings)
    numbers = [parameter for parameter in settings.model.parameters if isinstance(parameter, Number)]
    shared = [parameter.key for parameter in numbers if parameter.key in current]
    members = [settings.members(parameter)[-1] for parameter in numbers if parameter.per]
    rows: dict[str, dict[str, Value]] = {"Base case": current}
    for keys in (shared, members or shared[::-1]):
        rows |= _example(settings, current, keys)
    return pd.DataFrame([{"name": name, **values} for name, values in rows.items()])


def _example(
    settings: Settings, current: dict[str, Value], keys: Iterable[str]
) -> dict[str, dict[str, Value]]:
    """A named row in which the first of the keys that allows it is a tenth higher."""
    for key in keys:
        with suppress(InvalidInput):
            if value := settings.value(key):
                row = {**current, key: float(f"{float(value) * 1.1:.12g}")}
                Settings.read(settings.model, row)
                return {f"{key} up 10%": row}
    return {}
