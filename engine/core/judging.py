"""From a candidate and its check to a solution, holding the game to what it declared."""

import math
from collections.abc import Iterator, Mapping

from .criteria import Criterion, statement
from .model import Settings
from .outputs import Player
from .solution import Candidate, Check, Solution
from .text import name_members, show

TOLERANCE = 1e-6  # the largest gain that an equilibrium allows, as a part of the payoffs' scale
_ROUNDING = 1e-11  # a profit this far below zero, on the same scale, is breaking even

OVERFLOW = "The calculation left the range of finite numbers. Try units that bring the values closer in size."


class DeclarationError(Exception):
    """A bug in a game: its solver or check does not match its declaration."""


class Judge:
    """For the points that have the same counts and choices as ``settings``."""

    def __init__(self, settings: Settings) -> None:
        self._game = settings.model.id
        self._outputs = frozenset(settings.output_names)
        self._roles = settings.model.roles
        self._players: dict[str, list[Player]] = {}
        for player in settings.players:
            self._players.setdefault(player.role, []).append(player)
        self._payoffs = [player.payoff for player in settings.players]
        self._claimed: tuple[Mapping[str, Criterion], set[str], str] | None = None

    def __call__(self, candidate: Candidate, check: Check, detail: object) -> Solution:
        criteria = check.criteria
        players, sentence = self._claim(criteria)
        if check.gains.keys() != players:
            raise DeclarationError(
                f"The check of {self._game} has gains for {sorted(check.gains)}, but its criteria call for "
                f"{sorted(players)}. Check each player, or declare its role with follows_rule(reason)."
            )
        if not self._outputs.issuperset(candidate.values):
            unknown = sorted(candidate.values.keys() - self._outputs)
            raise DeclarationError(f"The solver of {self._game} gave undeclared outputs: {unknown}.")
        if not math.isfinite(check.scale + sum(check.gains.values())):
            return Solution("unsolved", reason=f"The answer could not be checked. {OVERFLOW}")
        gains = {player: float(gain) if gain > 0 else 0.0 for player, gain in check.gains.items()}
        if max(gains.values()) > TOLERANCE * check.scale:
            player = max(gains, key=gains.__getitem__)
            name = player.replace("_", " ")
            reason = f"The point found failed its check: {name} could gain {show(gains[player])}."
            return Solution("unsolved", gains=gains, reason=reason, notes=check.notes)
        notes, regime = candidate.notes + check.notes, candidate.regime
        try:
            lowest = min(map(candidate.values.__getitem__, self._payoffs))
        except KeyError as key:
            raise DeclarationError(f"The solver of {self._game} left out the payoff {key}.") from None
        for fact, note in self._losses(candidate.values, check.scale) if lowest < 0 else ():
            notes, regime = (*notes, note), (*regime, fact)
        values = dict(candidate.values)
        return Solution("equilibrium", values, gains, "", notes, regime, detail, sentence, True, criteria)

    def _claim(self, criteria: Mapping[str, Criterion]) -> tuple[set[str], str]:
        """The players that must have been checked, and the sentence that a pass earns."""
        if self._claimed is None or criteria != self._claimed[0]:
            checked = {role for role, criterion in criteria.items() if criterion.kind != "rule"}
            if criteria.keys() != self._players.keys() or not checked:
                raise DeclarationError(
                    f"The check of {self._game} has criteria for {sorted(criteria)}. It needs one for each "
                    f"of {sorted(self._players)}, and at least one that is no rule."
                )
            self._claimed = (
                criteria,
                {player.id for role in checked for player in self._players[role]},
                statement(criteria, {role: len(players) for role, players in self._players.items()}),
            )
        return self._claimed[1:]

    def _losses(self, values: Mapping[str, float], scale: float) -> Iterator[tuple[str, str]]:
        """For each role with players who lose money, a fact for the regime and a note."""
        for role in self._roles:
            profits = [values[player.payoff] for player in self._players[role.name]]
            if role.minimises or min(profits) >= -_ROUNDING * scale:
                continue
            losses = {n: -profit for n, profit in enumerate(profits, 1) if profit < -_ROUNDING * scale}
            who = name_members(role.name, losses) if role.per else f"the {role.name}"
            fact = f"{who} {'lose' if len(losses) > 1 else 'loses'} money"
            amount = f"{'up to ' if len(losses) > 1 else ''}{show(max(losses.values()))}"
            note = f"{fact[0].upper()}{fact[1:]}: {amount}. {role.on_loss}"
            yield fact.removeprefix("the "), note.rstrip()
