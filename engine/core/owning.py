"""One owner's plan, solved and then checked like an equilibrium, and the equilibrium's efficiency."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from .equilibria import if_finite, solve_batch
from .errors import InvalidInput
from .judging import OVERFLOW, TOLERANCE, DeclarationError
from .model import Batch, Model, Owner, Settings
from .solution import Candidate, Check, OneOwner, Solution
from .text import show


def one_owner(settings: Settings) -> OneOwner:
    """One point, with the full checks."""
    owner_of(settings.model)
    (equilibrium,) = solve_batch([settings], full_check=True, detail=True)
    if equilibrium.status == "invalid":
        raise InvalidInput(equilibrium.reason)
    return solve_owners([settings], [equilibrium], full_check=True)[0]


def owner_of(model: Model) -> Owner:
    if model.owner is None:
        raise InvalidInput(f"{model.id} declares no owner of its chain.")
    return model.owner


def chain_parts(settings: Settings, equilibrium: Solution) -> Mapping[str, float]:
    """Each player's part of the chain's payoff."""
    if parts := owner_of(settings.model).parts:
        return parts(settings, equilibrium)
    return {player.id: equilibrium.values[player.payoff] for player in settings.players}


def with_plan(settings: Settings, solution: Solution, plan: OneOwner) -> Solution:
    """The solution with the owner's plan, and with those of the owner's outputs that exist."""
    owner, values = owner_of(settings.model), dict(solution.values)
    if solution.status == "equilibrium":
        values[owner.chain_key] = sum(chain_parts(settings, solution).values())
    if plan.values:
        values[owner.owner_key] = plan.values[owner.chain_key]
    if plan.efficiency is not None:
        values["efficiency"] = plan.efficiency
    return replace(solution, values=values, owner=plan)


def solve_owners(
    points: Sequence[Settings], equilibria: Sequence[Solution], full_check: bool
) -> list[OneOwner]:
    """For points with the same counts and choices, and the game's own solutions at them."""
    owner = owner_of(points[0].model)
    declared = {*points[0].output_names, owner.chain_key}
    try:
        with np.errstate(all="ignore"):
            plans = [if_finite(plan) for plan in owner.solver(Batch(points))]
            proposed = [point for point, p in zip(points, plans, strict=True) if isinstance(p, Candidate)]
            candidates = [plan for plan in plans if isinstance(plan, Candidate)]
            for values in (candidate.values for candidate in candidates):
                if owner.chain_key not in values or not declared.issuperset(values):
                    raise DeclarationError(
                        f"An owner gives {owner.chain_key} and outputs, not {sorted(values)}."
                    )
            checks = iter(owner.check(Batch(proposed), candidates, full_check) if candidates else ())
    except OverflowError:
        if len(points) == 1:
            return [OneOwner(reason=OVERFLOW)]
        pairs = zip(points, equilibria, strict=True)
        return [solve_owners([point], [equilibrium], full_check)[0] for point, equilibrium in pairs]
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
