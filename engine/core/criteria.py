"""What a check holds each kind of player to, and the sentence that says so."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal

from .text import listed


@dataclass(frozen=True)
class Criterion:
    kind: Literal["nash", "leader", "pareto", "rule"]
    words: str = ""  # the limits on the player's moves; for a rule, the rule

    def within(self, limits: str) -> "Criterion":
        """The same, for a narrower strategy set than a reader would assume: "at the agreed price"."""
        return replace(self, words=limits)


NASH = Criterion("nash")  # it cannot gain while the others stay as they are
LEADER = Criterion("leader")  # it cannot gain when the followers reply to each move
PARETO = Criterion("pareto")  # it cannot gain, by anybody's moves, unless another loses


def follows_rule(rule: str) -> Criterion:
    """A player that does not optimise, and so is not checked. The text completes "The seller …"."""
    if not rule.strip():
        raise ValueError("A player is exempt from the check only with a reason.")
    return Criterion("rule", rule)


def statement(criteria: Mapping[str, Criterion], members: Mapping[str, int]) -> str:
    """What a passed check has shown, from each role's criterion and its number of players."""
    roles: dict[Criterion, list[str]] = {}
    for role, criterion in criteria.items():
        roles.setdefault(criterion, []).append(role)
    order = ("leader", "nash", "pareto", "rule")
    sentences = []
    for criterion in sorted(roles, key=lambda criterion: order.index(criterion.kind)):
        names = [role.replace("_", " ") for role in roles[criterion]]
        players = sum(members[role] for role in roles[criterion])
        if criterion.kind == "rule":
            subject = listed(f"{'each' if players > len(names) else 'the'} {name}" for name in names)
            text = f"{subject} {criterion.words}, and {'are' if names[1:] else 'is'} not checked"
        else:
            if players == 1:
                cannot = f"the {names[0]} cannot"
            else:
                cannot = "no player can" if len(roles) == 1 else f"no {' or '.join(names)} can"
            how = {
                "nash": "by moving alone",
                "leader": "by another first move, foreseeing the response",
                "pareto": f"unless {'the other' if players == 2 else 'another'} loses",
            }[criterion.kind]
            text = f"{cannot} gain {how}" + (f" ({criterion.words})" if criterion.words else "")
        sentences.append(f"{text[0].upper()}{text[1:]}.")
    return " ".join(sentences)
