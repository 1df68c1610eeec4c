"""One owner's plan, solved and then checked like an equilibrium, and the equilibrium's efficiency."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from .errors import InvalidInput
from .judging import OVERFLOW, TOLERANCE, DeclarationError
from .model import Batch, Model, Owner, Settings
from .solution import Candidate, Check, NoAnswer, Solution
from .text import show


@dataclass(frozen=True)
class OneOwner:
    """What one owner of the whole chain would do."""

    values: Mapping[str, float] = field(default_factory=dict)
    efficiency: float | None = None
    reason: str = ""
    notes: tuple[str, ...] = ()


def owner_of(model: Model) -> Owner:
    if model.owner is None:
        raise InvalidInput(f"{model.id} declares no owner of its chain.")
    return model.owner


def chain_parts(settings: Settings, equilibrium: Solution) -> Mapping[str, float]:
    """Each player's part of the chain's payoff."""
    if parts := owner_of(settings.model).parts:
        return parts(settings, equilibrium)
    return {player.id: equilibrium.values[player.payoff] for player in settings.players}


def solve_owners(
    points: Sequence[Settings], equilibria: Sequence[Solution], full_check: bool
) -> list[OneOwner]:
    """For points with the same counts and choices, and the game's own solutions at them."""
    owner = owner_of(points[0].model)
    declared = {*points[0].output_names, owner.chain_key}
    with np.errstate(all="ignore"):
        plans = list(owner.solver(Batch(points)))
        rows = []
        for row, plan in enumerate(plans):
            if isinstance(plan, NoAnswer):
                continue
            if owner.chain_key not in plan.values or not declared.issuperset(plan.values):
                raise DeclarationError(
                    f"An owner gives {owner.chain_key} and outputs, not {sorted(plan.values)}."
                )
            if math.isfinite(sum(plan.values.values())):
                rows.append(row)
            else:
                plans[row] = NoAnswer("unsolved", OVERFLOW)
        candidates = [plan for plan in plans if isinstance(plan, Candidate)]
        checks = iter(
            owner.check(Batch([points[row] for row in rows]), candidates, full_check) if rows else ()
        )
    return [
        _judge(owner, point, equilibrium, plan, next(checks))
        if isinstance(plan, Candidate)
        else OneOwner(reason=plan.reason, notes=plan.notes)
        for point, equilibrium, plan in zip(points, equilibria, plans, strict=True)
    ]


def _judge(
    owner: Owner, settings: Settings, equilibrium: Solution, plan: Candidate, check: Check
) -> OneOwner:
    gain, allowed, best = check.gains["owner"], TOLERANCE * check.scale, plan.values[owner.chain_key]
    why = owner.incomparable(settings) if owner.incomparable else ""
    chain = math.nan
    if equilibrium.status == "equilibrium" and not why:
        chain = sum(chain_parts(settings, equilibrium).values())
        gain = max(gain, best - chain if owner.minimises else chain - best)  # the owner could copy it
    if not math.isfinite(gain + allowed):
        return OneOwner(reason=f"The owner's plan could not be checked. {OVERFLOW}")
    if gain > allowed:
        return OneOwner(reason=f"The plan found failed its check: the owner could gain {show(gain)}.")
    if best <= 0:
        why = why or "Even one owner cannot make a profit here, so there is no efficiency."
    notes = (*plan.notes, *check.notes, *filter(None, [why]))
    if why or math.isnan(chain):
        return OneOwner(plan.values, notes=notes)
    # Within the check's tolerance the equilibrium may be the better of the two, by rounding.
    return OneOwner(plan.values, min(best / chain if owner.minimises else chain / best, 1.0), notes=notes)


def one_owner(settings: Settings) -> OneOwner:
    """One point, with the full checks."""
    from .solving import solve

    owner_of(settings.model)
    return solve_owners([settings], [solve(settings)], full_check=True)[0]
