"""What one user has set on one game's page."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from engine import InvalidInput
from engine.core.game import Game, Lesson
from engine.core.layers import repeats_default
from engine.core.model import Settings, read_values
from engine.core.parameters import Count
from engine.core.values import Value, overwrite


@dataclass(eq=False)
class PageState:
    game: Game
    # By canonical key. Each is valid alone; together they may not be, and members' values may lie dormant.
    values: dict[str, Value] = field(default_factory=dict)
    # The view, the figure and the like, as the link spells them. Those at their defaults are left out.
    options: dict[str, str] = field(default_factory=dict)
    pins: dict[str, dict[str, Value]] = field(default_factory=dict)

    link: dict[str, str] | None = None  # what the address bar is known to hold
    link_in_doubt: bool = False  # an earlier write to it may still be on its way
    from_link: bool = False  # this run has read a new link
    acted: bool = False  # this run was started by one of our controls
    ignored: list[str] = field(default_factory=list)  # what was wrong with the link
    faults: dict[str, tuple[str, str]] = field(default_factory=dict)  # by slider: typed text, and its error
    seen: dict[str, int] = field(default_factory=dict)  # by what a slider sets: the id of its last move
    revision: int = 0  # counts the changes made outside the tables of members
    kept: dict[str, Any] = field(default_factory=dict)  # one result for each study

    def settings(self) -> Settings:
        return Settings.resolve(self.game.model, self.values)

    def unchecked(self) -> Settings:
        """For the controls. These settings skip the rules between values, so they outlive a conflict."""
        return Settings.unchecked(self.game.model, self.values)

    def act(self) -> None:
        """Note that the user did something."""
        self.acted = True
        self.ignored.clear()

    def change(self, raw: Mapping[str, object], *, in_table: bool = False) -> None:
        """Set some keys, for every member that they name; or raise InvalidInput and change nothing."""
        changes = page_values(self.game, raw)
        values = overwrite(self.values, changes)
        for name in changes:
            if repeats_default(self.game.model, name, values):
                del values[name]
        self.values = values
        self.revision += not in_table

    def load(self, values: Mapping[str, object]) -> None:
        """Replace all the values, as a preset or a scenario does."""
        self.values = page_values(self.game, values)
        self.revision += 1
        self.faults.clear()
        self.act()

    def choose(self, name: str, value: str, default: str = "") -> None:
        if value == default:
            self.options.pop(name, None)
        else:
            self.options[name] = value

    def reject(self, name: str, why: str) -> None:
        """Drop an option that cannot be used."""
        if name in self.options:
            self.report_ignored(name, self.options.pop(name), why)

    def report_ignored(self, name: str, value: str, why: str) -> None:
        """Only what has just come from a link is worth a warning."""
        if self.from_link:
            self.ignored.append(f"{name} = {value[:60]!r} {why}")


def state_of(game: Game) -> PageState:
    """It lives under a key that no widget has, so it outlasts a change of page."""
    states: dict[str, PageState] = st.session_state.setdefault("page states", {})
    return states.setdefault(game.id, PageState(game))


def page_values(game: Game, raw: Mapping[str, object]) -> dict[str, Value]:
    """Like ``read_values``, with the page's lower limits on size."""
    values = read_values(game.model, raw)
    for count in game.model.parameters:
        if isinstance(count, Count) and int(values.get(count.key, 0)) > count.page_limit:
            raise InvalidInput(
                f"{count.label}: {count.key} = {values[count.key]} is more than a page shows "
                f"({count.page_limit}). Python and the command line go up to {count.limit}."
            )
    return values


def require_page_ranges(game: Game, options: Mapping[str, Any]) -> None:
    """A study may not range over more players or periods than a slider reaches."""
    along = [(options.get(axis), options.get(f"{axis}_range")) for axis in "xy" if options.get(axis)]
    for name, ends in [*along, *options.get("ranges", {}).items()]:
        key = game.model.parameter_keys.find(str(name))
        if key and isinstance(key.declared, Count) and ends is not None:
            if not (isinstance(ends, list | tuple) and len(ends) == 2):
                raise InvalidInput(f"On a page, the range of {key.name} must be two numbers.")
            for end in ends:
                page_values(game, {key.name: end})


def lesson_values(game: Game, lesson: Lesson, *, answered: bool) -> dict[str, Value]:
    """The settings that a lesson's question, or its answer, speaks of."""
    return overwrite(page_values(game, lesson.settings), page_values(game, lesson.change if answered else {}))
