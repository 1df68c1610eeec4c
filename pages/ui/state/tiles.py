"""A game's headline numbers. Members whose results read the same share a tile."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from engine.core.game import Game
from engine.core.keys import Key
from engine.core.outputs import Output
from engine.core.text import name_members, show
from engine.core.values import names_part_of

_MOST_TILES = 8


@dataclass(frozen=True)
class Tile:
    keys: tuple[Key[Output], ...]
    label: str
    value: str
    is_range: bool = False  # it stands for the members that had no room for tiles of their own


def tiles(game: Game, values: Mapping[str, float], *, spare: int = 0) -> Iterator[Tile]:
    """They leave room for ``spare`` other tiles."""
    read = game.model.output_keys.read
    grouped = [_groups(read(name).name, values) for name in game.headline]
    room = max(map(len, grouped), default=0)
    while room > 1 and sum(min(len(groups), room) for groups in grouped) > _MOST_TILES - spare:
        room -= 1
    for groups in grouped:
        own = groups if len(groups) <= room else groups[: room - 1]
        for group in own:
            keys = tuple(map(read, group))
            yield Tile(keys, _label(keys), show(values[group[0]]))
        if rest := [member for group in groups[len(own) :] for member in group]:
            keys = tuple(sorted(map(read, rest), key=lambda key: key.indices))
            low, high = (show(end(values[member] for member in rest)) for end in (min, max))
            yield Tile(keys, _label(keys), f"{low} to {high}", is_range=True)


def _groups(name: str, values: Mapping[str, float]) -> list[list[str]]:
    if name in values:
        return [[name]]
    groups: dict[str, list[str]] = {}
    for member, value in values.items():
        if names_part_of(member, name):
            groups.setdefault(show(value), []).append(member)
    return list(groups.values())


def _label(keys: Sequence[Key[Output]]) -> str:
    """``Price, suppliers 3–8``."""
    declared = keys[0].declared
    if not declared.per:
        return keys[0].label
    axes = [sorted(set(numbers)) for numbers in zip(*(key.indices for key in keys), strict=True)]
    if math.prod(map(len, axes)) > len(keys):  # they are not every pairing of their members
        return f"{declared.label}, {keys[0].members} and {len(keys) - 1} more"
    members = (name_members(group.member, axis) for group, axis in zip(declared.per, axes, strict=True))
    return ", ".join([declared.label, *members])
