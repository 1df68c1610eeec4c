"""One owner's decisions beside the equilibrium's, with members that read the same in one row."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean

from ..core.keys import Key
from ..core.model import Settings
from ..core.outputs import Output
from ..core.owning import owner_of
from ..core.text import denoised, name_members, show


@dataclass(frozen=True)
class Compared:
    label: str
    apart: float  # at the equilibrium; NaN for none
    owned: float

    @property
    def words(self) -> str:
        return f"{self.label}: {shown(self.apart)} → {shown(self.owned)}"


def shown(value: float) -> str:
    return "none" if math.isnan(value) else show(value)


def compared(
    settings: Settings, apart: Mapping[str, float], owned: Mapping[str, float], most: int
) -> list[Compared]:
    """Up to ``most`` rows. To fit, members give way to their mean, and then outputs go, unchanged ones first.

    The first output, which matters most, may keep two groups.
    """
    outputs = [_rows(settings, name, apart, owned) for name in owner_of(settings.model).compared]
    outputs = [(groups, mean) for groups, mean in outputs if groups]
    while sum(len(groups) for groups, _ in outputs) > most:
        places = range(len(outputs) - 1, -1, -1)
        if crowded := [at for at in places if len(outputs[at][0]) > (1 if at else 2)]:
            at = max(crowded, key=lambda at: len(outputs[at][0]))
            outputs[at] = [outputs[at][1]], outputs[at][1]
        else:
            same = (at for at in places if at and shown(outputs[at][1].apart) == shown(outputs[at][1].owned))
            del outputs[next(same, -1)]
    return [row for groups, _ in outputs for row in groups]


def _rows(
    settings: Settings, name: str, apart: Mapping[str, float], owned: Mapping[str, float]
) -> tuple[list[Compared], Compared]:
    """A row for each group of like members, and one for the mean of those that have a value."""
    read = settings.model.output_keys.read
    whole = read(name)
    members = (read(n) for n in settings.members(whole.declared) if n in apart or n in owned)
    keys = [key for key in members if key.indices[: len(whole.indices)] == whole.indices]
    sides = [[side[key.name] for key in keys if key.name in side] for side in (apart, owned)]
    size = max((abs(value) for side in sides for value in side), default=0)
    groups: dict[object, tuple[list[Key[Output]], list[float]]] = {}
    for key in keys:
        pair = [denoised(side.get(key.name, math.nan), size) for side in (apart, owned)]
        groups.setdefault(tuple(map(shown, pair)), ([], pair))[0].append(key)
    everyone = len(groups) == 1 and not whole.indices and len(keys) == len(settings.members(whole.declared))
    rows = [Compared(_label(group, everyone), *pair) for group, pair in groups.values()]
    means = (denoised(fmean(side), size) if side else math.nan for side in sides)
    return rows, Compared(f"{whole.label if whole.indices else whole.declared.label}, mean", *means)


def _label(keys: Sequence[Key[Output]], everyone: bool) -> str:
    """``Share, suppliers 3–8``. A group of which every member is meant goes unnamed."""
    output = keys[0].declared
    if everyone:
        return output.label + ", each" * (len(keys) > 1)
    axes = [sorted(set(numbers)) for numbers in zip(*(key.indices for key in keys), strict=True)]
    if math.prod(map(len, axes)) > len(keys):  # they are not every pairing of their members
        return f"{output.label}, {keys[0].members} and {len(keys) - 1} more"
    members = (name_members(group.member, axis) for group, axis in zip(output.per, axes, strict=True))
    return ", ".join([output.label, *members])
