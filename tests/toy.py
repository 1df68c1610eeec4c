"""A game whose answers are known in closed form, for testing the core and the studies.

A firm sets its output q to maximise a²·b·q − q²/2, so q = a²·b. Above a = 2 it gets a bonus of 10, a jump
that it does not announce; above a = 3 its output is capped at 9·b, a kink that it does. Above a = 4 there is
no equilibrium. ``idle`` has no effect, and ``slip`` makes the solver miss by that much.
"""

from engine.core.criteria import NASH
from engine.core.model import Model, Settings
from engine.core.outputs import Output, Role
from engine.core.parameters import NON_NEGATIVE, POSITIVE, Number, Span
from engine.core.solution import Candidate, Check, NoAnswer


def _solve(batch):
    answers = []
    for a, b, slip in zip(batch["a"], batch["b"], batch["slip"], strict=True):
        output = min(a, 3) ** 2 * b + slip
        values = {"output": output, "profit": a**2 * b * output - output**2 / 2, "bonus": 10.0 * (a > 2)}
        regime = ("at capacity",) if a > 3 else ()
        answers.append(
            NoAnswer("no-equilibrium", "a is above 4.") if a > 4 else Candidate(values, (), regime)
        )
    return answers


def _check(batch, candidates, full):
    return [Check({"firm": slip**2 / 2}, 1.0, criteria={"firm": NASH}) for slip in batch["slip"]]


def _number(key, default, allowed=POSITIVE):
    return Number(key=key, label=key, group="", default=default, allowed=allowed, slider=Span(0.5, 5))


TOY = Model(
    id="toy",
    parameters=(_number("a", 1), _number("b", 2), _number("idle", 1), _number("slip", 0, NON_NEGATIVE)),
    outputs=tuple(Output(key=key, label=key, unit="") for key in ("output", "profit", "bonus")),
    roles=(Role(name="firm", payoff="profit"),),
    solver=_solve,
    check=_check,
)


def toy(**values):
    return Settings.read(TOY, values)


def key(name):
    return TOY.parameter_keys.read(name)
