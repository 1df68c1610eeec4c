"""A model, and the settings at which it is solved. Each is defined by the other, so they share a file."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..numerics.arrays import Array
from .errors import InvalidInput
from .keys import Key, KeyReader
from .outputs import Output, Player, Role, member_keys
from .parameters import Number, Parameter
from .solution import Candidate, Check, NoAnswer, Solution
from .text import exact
from .values import Value, default_value, overwrite


@dataclass(frozen=True, kw_only=True)
class Owner:
    """One owner of the whole chain, who makes every decision to optimise the sum of the firms' payoffs."""

    # A candidate's values are the decisions under the game's output keys, and ``chain_key``.
    solver: Callable[["Batch"], Sequence[Candidate | NoAnswer]]
    # From the summed payoffs alone. Each check has one gain, under "owner", and needs no criteria.
    check: Callable[["Batch", Sequence[Candidate], bool], Sequence[Check]]
    compared: tuple[str, ...]  # the outputs to set beside the equilibrium's, prices to customers first
    scope: str  # a sentence or two for the page: what the owner has, and what it optimises
    minimises: bool = False  # the chain's payoff is a cost
    # By player, the parts that add up to the chain's payoff at an equilibrium; by default their payoffs.
    parts: Callable[["Settings", Solution], Mapping[str, float]] | None = None
    # Why the equilibrium at these settings cannot be compared with the owner's plan; empty if it can.
    incomparable: Callable[["Settings"], str] | None = None

    @property
    def chain_key(self) -> str:
        return "chain_cost" if self.minimises else "chain_profit"

    @property
    def owner_key(self) -> str:
        return self.chain_key.replace("chain", "one_owner")

    def outputs(self, unit: str) -> tuple[Output, ...]:
        if self.minimises:
            payoff = "cost"
            chain = "what the firms spend together at the equilibrium, less what they pay each other."
            best = "the least that one owner of the whole chain would spend."
            ratio = "one owner's cost as a share of the chain's; at 1, nothing is lost."
        else:
            payoff = "profit"
            chain = "what the firms that one owner would run earn together at the equilibrium."
            best = "the most that one owner of the whole chain could earn."
            ratio = "the chain's profit as a share of one owner's; at 1, nothing is lost."
        return (
            Output(key=self.chain_key, label=f"Chain's {payoff}", meaning=chain, unit=unit),
            Output(key=self.owner_key, label=f"One owner's {payoff}", meaning=best, unit=unit),
            Output(key="efficiency", label="Efficiency", meaning=ratio, unit="ratio"),
        )


@dataclass(frozen=True, kw_only=True, eq=False)
class Model:
    """The part of a game that solving needs. It pickles, so it can travel to other processes."""

    id: str
    parameters: tuple[Parameter, ...]
    outputs: tuple[Output, ...]
    roles: tuple[Role, ...]
    # One result for each point of the batch.
    solver: Callable[["Batch"], Sequence[Candidate | NoAnswer]]
    # Gets the points that have a candidate. The flag asks for the full search; sweeps go without it.
    check: Callable[["Batch", Sequence[Candidate], bool], Sequence[Check]]
    # Raises InvalidInput for values that are each allowed but do not fit together.
    validate: Callable[["Settings"], None] | None = None
    owner: Owner | None = None

    @cached_property
    def parameter_keys(self) -> KeyReader[Parameter]:
        return KeyReader("a parameter", self.parameters, taken=[output.symbol for output in self.outputs])

    @cached_property
    def output_keys(self) -> KeyReader[Output]:
        return KeyReader("an output", (*self.outputs, *self.owner_outputs))

    @cached_property
    def owner_outputs(self) -> tuple[Output, ...]:
        """The chain's payoff, one owner's, and efficiency. They take a second solve, so must be asked for."""
        if self.owner is None:
            return ()
        unit = next(output.unit for output in self.outputs if output.key == self.roles[0].payoff)
        return self.owner.outputs(unit)

    @cached_property
    def structural(self) -> tuple[str, ...]:
        """The keys of the counts and choices."""
        return tuple(parameter.key for parameter in self.parameters if not isinstance(parameter, Number))

    def style(self, role: Role, number: int = 1) -> int:
        """A player's chart style. Groups take turns, so that a new supplier recolours no retailer."""
        singles = [other for other in self.roles if other.per is None]
        if role.per is None:
            return singles.index(role)
        groups = [other for other in self.roles if other.per is not None]
        return len(singles) + (number - 1) * len(groups) + groups.index(role)

    def output_style(self, key: Key[Output]) -> int:
        role = key.declared.role
        return 0 if role is None else self.style(role, *key.indices[:1])


def read_values(model: Model, raw: Mapping[str, object]) -> dict[str, Value]:
    """Users' names and values as canonical keys and allowed values, each taken on its own."""
    values: dict[str, Value] = {}
    for name, typed in raw.items():
        key = model.parameter_keys.read(name)
        value = key.declared.read(key.name, typed)
        if values.setdefault(key.name, value) != value:
            both = f"{exact(values[key.name])} and {exact(value)}"
            raise InvalidInput(f"{key.declared.label}: {key.name} is given twice, as {both}.")
    return values


def spread_lists(
    model: Model, raw: Mapping[str, object], beneath: Mapping[str, Value] | None = None
) -> dict[str, Value]:
    """Like ``read_values``, but a key for several members may have a list, with a value for each of them."""
    lists = {name: typed for name, typed in raw.items() if _is_list(typed)}
    values = read_values(model, {name: typed for name, typed in raw.items() if name not in lists})
    counts = {**(beneath or {}), **values}

    def spread(key: Key[Parameter], typed: Any) -> Iterator[tuple[str, Value]]:
        groups = key.declared.per[len(key.indices) :]
        if not (groups and _is_list(typed)):
            yield key.name, key.declared.read(key.name, typed)
            return
        group = groups[0]
        if len(typed) != (count := int(counts.get(group.key, group.default))):
            raise InvalidInput(
                f"{key.declared.label}: {key.name} is a list of {len(typed)}, but {group.key} = {count}. "
                f"Give one value for each {group.member}, or change {group.key}."
            )
        for number, own in enumerate(typed, 1):
            yield from spread(Key(key.declared, (*key.indices, number)), own)

    for name, typed in lists.items():
        for member, value in spread(model.parameter_keys.read(name), typed):
            values.setdefault(member, value)  # a member's own key is the more specific
    return values


def _is_list(value: object) -> bool:
    return isinstance(value, list | tuple) or getattr(value, "ndim", 0) > 0


@dataclass(frozen=True, eq=False)
class Settings:
    """One point at which a game can be solved. Make it with ``read``; equal settings hash alike."""

    model: Model
    given: Mapping[str, Value]  # what was set, by canonical key; the rest is at its default
    _resolved: Mapping[str, Any]
    owned: bool = False  # one owner's plan is to be solved too; it is the same point either way

    @classmethod
    def read(cls, model: Model, raw: Mapping[str, object] | None = None) -> "Settings":
        """Settings from users' input, or InvalidInput."""
        given = spread_lists(model, {} if raw is None else raw)
        settings = cls.resolve(model, given)
        for name in given:
            settings.require(model.parameter_keys.read(name))
        return settings

    @classmethod
    def resolve(cls, model: Model, given: Mapping[str, Value]) -> "Settings":
        """Settings from the result of ``read_values``. Values for members that do not exist lie dormant."""
        return cls.unchecked(model, given)._validated()

    @classmethod
    def unchecked(cls, model: Model, given: Mapping[str, Value]) -> "Settings":
        """Like ``resolve``, but without the rules between values: for showing them, never for solving."""
        resolved: dict[str, Any] = {p.key: given.get(p.key, p.default) for p in model.parameters}
        settings = cls(model, given, resolved)
        numbers = [parameter for parameter in model.parameters if isinstance(parameter, Number)]
        resolved |= {number.key: number.defaults(settings.shape(number)) for number in numbers}
        for key in sorted(map(model.parameter_keys.read, given), key=lambda key: len(key.indices)):
            if isinstance(key.declared, Number) and settings.has(key):
                resolved[key.declared.key][key.place] = given[key.name]
        for number in numbers:
            resolved[number.key].setflags(write=False)
        return settings

    def with_owner(self) -> "Settings":
        """The same point, whose solutions also carry the owner's plan and outputs, if the game has one."""
        return Settings(self.model, self.given, self._resolved, self.model.owner is not None)

    def for_outputs(self, names: Iterable[str]) -> "Settings":
        """The same point, with the owner exactly if one of these flat keys needs it."""
        needed = not {output.key for output in self.model.owner_outputs}.isdisjoint(names)
        return self if needed == self.owned else Settings(self.model, self.given, self._resolved, needed)

    def change(self, changes: Mapping[str, object]) -> "Settings":
        """These settings with some keys changed, for every member that each key names."""
        values = read_values(self.model, changes)
        given, resolved = overwrite(self.given, values), dict(self._resolved)
        settings = Settings(self.model, given, resolved, self.owned)
        for key in sorted(map(self.model.parameter_keys.read, values), key=lambda key: len(key.indices)):
            if not isinstance(key.declared, Number):
                return replace(Settings.resolve(self.model, given), owned=self.owned)
            if not key.indices or self.has(key):
                array = resolved[key.declared.key] = resolved[key.declared.key].copy()
                array[key.place] = values[key.name]
                array.setflags(write=False)
        return settings._validated()

    def along(self, name: str, values: Sequence[float]) -> "list[Settings | InvalidInput]":
        """``change`` for each value of one key, which is the same but several times cheaper."""
        key = self.model.parameter_keys.read(name)
        if not (isinstance(key.declared, Number) and self.has(key)):
            return [settings_or_error(self.change, {name: value}) for value in values]
        others, declared = overwrite(self.given, {key.name: 0}), key.declared
        stack = np.repeat(self[declared.key][None], len(values), axis=0)
        np.moveaxis(stack, 0, -1)[key.place] = np.add(values, 0.0)
        stack.setflags(write=False)

        def point(row: int) -> Settings:
            given = {**others, key.name: declared.read(key.name, values[row])}
            resolved = {**self._resolved, declared.key: stack[row, ...]}
            return Settings(self.model, given, resolved, self.owned)._validated()

        return [settings_or_error(point, row) for row in range(len(values))]

    def __getitem__(self, key: str) -> Array:
        """A Number's values, with one axis for each group in its ``per``. Read-only."""
        array: Array = self._resolved[key]
        return array

    def count(self, key: str) -> int:
        return int(self._resolved[key])

    def choice(self, key: str) -> str:
        return str(self._resolved[key])

    def value(self, name: str) -> Value | None:
        """The value under a flat key; None if it names several members and they differ."""
        key = self.model.parameter_keys.read(name)
        if not isinstance(key.declared, Number):
            scalar: Value = self._resolved[name]
            return scalar
        self.require(key)
        values = self[key.declared.key][key.place]
        return float(values.min()) if values.min() == values.max() else None

    def shape(self, declared: Parameter | Output) -> tuple[int, ...]:
        return tuple(self._resolved[group.key] for group in declared.per)

    def has(self, key: Key[Any]) -> bool:
        """Whether the members that a key names exist."""
        return all(n <= size for n, size in zip(key.indices, self.shape(key.declared), strict=False))

    def require(self, key: Key[Any]) -> None:
        for group, number in zip(key.declared.per, key.indices, strict=False):
            if number > self.count(group.key):
                raise InvalidInput(
                    f"{key.declared.label}: {key.name} names {group.member} {number}, "
                    f"but {group.key} = {self.count(group.key)}. "
                    f"Raise {group.key}, or use a number up to {self.count(group.key)}."
                )

    def members(self, declared: Parameter | Output) -> tuple[str, ...]:
        """The flat key of each member of a parameter or output."""
        return member_keys(declared.key, self.shape(declared))

    @property
    def in_use(self) -> dict[str, Value]:
        """``given`` without its dormant values."""
        read = self.model.parameter_keys.read
        return {name: value for name, value in self.given.items() if self.has(read(name))}

    @property
    def departures(self) -> dict[str, Value]:
        """Few keys that give these settings: only those that differ from the defaults."""
        found: dict[str, Value] = {}
        for parameter in self.model.parameters:
            shared = self.value(parameter.key)
            own = {name: self.value(name) for name in self.members(parameter)}
            read = self.model.parameter_keys.read
            changed = {k: v for k, v in own.items() if v is not None and v != default_value(read(k))}
            found |= {parameter.key: shared} if changed and shared is not None else changed
        return found

    @property
    def output_names(self) -> list[str]:
        return [name for output in self.model.outputs for name in self.members(output)]

    @property
    def players(self) -> list[Player]:
        players = []
        for role in self.model.roles:
            for number in range(1, self.count(role.per.key) + 1 if role.per else 2):
                suffix = f"_{number}" if role.per else ""
                label = (role.name + suffix).replace("_", " ").capitalize()
                style = self.model.style(role, number)
                players.append(Player(role.name + suffix, label, style, role.payoff + suffix, role.minimises))
        return players

    def _validated(self) -> "Settings":
        if self.model.validate:
            self.model.validate(self)
        return self

    def _identity(self) -> tuple[object, ...]:
        parts = self._resolved.values()
        return (self.model.id, *(part.tobytes() if isinstance(part, np.ndarray) else part for part in parts))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Settings) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    @property
    def structure(self) -> tuple[Value, ...]:
        """The counts and choices. Points that share them can be solved as one batch."""
        return tuple(map(self._resolved.__getitem__, self.model.structural))


@dataclass(frozen=True)
class Batch:
    """Points with the same counts and choices, so that their numbers stack along a first axis."""

    points: Sequence[Settings]

    def __len__(self) -> int:
        return len(self.points)

    def __iter__(self) -> Iterator[Settings]:
        return iter(self.points)

    def part(self, rows: slice) -> "Batch":
        return Batch(self.points[rows])

    def __getitem__(self, key: str) -> Array:
        arrays = [point._resolved[key] for point in self.points]
        if len(set(map(id, arrays))) == 1:  # as in a sweep, for all keys but one
            return np.repeat(arrays[0][None], len(arrays), axis=0)
        return np.array(arrays)

    def count(self, key: str) -> int:
        return self.points[0].count(key)

    def choice(self, key: str) -> str:
        return self.points[0].choice(key)


def settings_or_error(make: Callable[[Any], Settings], source: object) -> Settings | InvalidInput:
    try:
        return make(source)
    except InvalidInput as error:
        return error.with_traceback(None)


def require_ordered(settings: Settings, lower: str, upper: str) -> None:
    """For ``Model.validate``: no member's ``lower`` may exceed its ``upper``."""
    crossed = settings[lower] > settings[upper]
    if np.count_nonzero(crossed):
        first = int(crossed.argmax())
        low, high = (
            f"{member_keys(key, crossed.shape)[first]} = {exact(settings[key].flat[first])}"
            for key in (lower, upper)
        )
        label = settings.model.parameter_keys.read(lower).declared.label
        raise InvalidInput(f"{label}: {low} is above {high}. The lower bound must not exceed the upper.")
