"""The contracts under which both firms earn more than with none."""

from functools import lru_cache
from itertools import groupby

import numpy as np

from ....core.charts import NEUTRAL, Axis, Band, Chart, Line, Mark, Panel, Points, Rule, Surface
from ....core.model import Settings
from ....core.solution import Solution
from ....core.solving import solve_all
from ....core.text import show
from ....numerics.arrays import Array, Mask
from ..model import MODEL
from ..parameters import NO_CONTRACT, PER_YEAR, SELLER_LEADS

TITLE = "Contracts under which both firms gain"

_COARSE, _FINE = np.arange(20) / 20, np.arange(96) / 100  # shares from 0 to 0.95
_REVENUE = "Seller's share of revenue φ"
_BOTH = "Both gain"


def draw_contracts(settings: Settings, solution: Solution) -> Chart:
    revenue, marketing = (float(settings[key]) for key in NO_CONTRACT)
    plain = settings.change({"regime": SELLER_LEADS, **NO_CONTRACT})
    without = _profits(plain, 0.0, (0.0,))[0]
    traded = not np.isnan(without).any()
    without = np.nan_to_num(without)
    grid, line = _grid(plain), _profits(plain, marketing, tuple(_FINE))
    if np.isnan(grid).all() and np.isnan(line).all():
        return Chart(TITLE, [], f"No contract tried here leads to trade. {solve_all([plain])[0].reason}")
    gains = np.where(_both_gain(grid, without), grid.sum(axis=-1) - without.sum(), np.nan)
    stretches = _stretches(_both_gain(line, without))

    shaded: list[Mark] = []
    if np.isfinite(gains).any():
        shaded.append(Surface(f"Joint gain ({PER_YEAR})", _COARSE, _COARSE, gains))
    shaded.append(Points("Your contract", [revenue], [marketing], NEUTRAL))
    limits = (-0.03, 1.0)
    axes = Axis(_REVENUE, limits=limits), Axis("Seller's share of marketing ψ", limits=limits)

    marks: list[Mark] = [Band(low, high, _BOTH) for low, high in stretches]
    marks.append(Rule("x", revenue))
    for role, profits, fallback in zip(MODEL.roles, line.T, without, strict=True):
        name, style = role.name.capitalize(), MODEL.style(role)
        marks.append(Line(name, _FINE, profits, style))
        marks.append(Line(f"{name}, no contract", _FINE[[0, -1]], [fallback] * 2, style, dash="dot"))
    panels = [
        Panel("Shaded where both gain", *axes, shaded),
        Panel(f"Profits at ψ = {marketing:g}", Axis(_REVENUE), Axis(f"Profit ({PER_YEAR})"), marks),
    ]
    sentences = [
        f"With no contract the seller earns {show(without[0])} and the buyer {show(without[1])}."
        if traded
        else "With no contract there is no trade, so any profit is a gain."
    ]
    if settings.choice("regime") != SELLER_LEADS:
        sentences.append("Contracts apply only when the seller leads, so that game is drawn here.")
    return Chart(TITLE, panels, " ".join(sentences), _takeaway(marketing, stretches))


@lru_cache(maxsize=64)
def _profits(plain: Settings, marketing: float, revenues: tuple[float, ...]) -> Array:
    """The two checked profits, on the last axis, at each revenue share; NaN where there is no trade."""
    return _solved(_row(plain, marketing, revenues))


@lru_cache(maxsize=64)
def _grid(plain: Settings) -> Array:
    """The same at each marketing share. It stays as it is while either share's slider moves."""
    points = [point for marketing in _COARSE for point in _row(plain, marketing, tuple(_COARSE))]
    return _solved(points).reshape(len(_COARSE), len(_COARSE), -1)


def _row(plain: Settings, marketing: float, revenues: tuple[float, ...]) -> list[Settings]:
    points = plain.change({"marketing_share": marketing}).along("revenue_share", revenues)
    return [point for point in points if isinstance(point, Settings)]


def _solved(points: list[Settings]) -> Array:
    solutions = solve_all(points, detail=False)
    return np.array([[each.values.get(role.payoff, np.nan) for role in MODEL.roles] for each in solutions])


def _both_gain(profits: Array, without: Array) -> Mask:
    gain: Mask = np.asarray((profits > without + 1e-9 * np.abs(without)).all(axis=-1))
    return gain


def _stretches(gain: Mask) -> list[tuple[float, float]]:
    """The first and last revenue share of each run in which both gain."""
    runs = [list(run) for both, run in groupby(range(len(gain)), gain.__getitem__) if both]
    return [(float(_FINE[run[0]]), float(_FINE[run[-1]])) for run in runs]


def _takeaway(marketing: float, stretches: list[tuple[float, float]]) -> str:
    paying = f"{100 * marketing:.4g}%" if marketing else "none"
    lead = f"If the seller pays {paying} of the marketing"
    if not stretches:
        return f"{lead}, no revenue share tried leaves both firms better off."
    shares = " or ".join(f"{low:.0%}" + (f" to {high:.0%}" if high > low else "") for low, high in stretches)
    return f"{lead}, both firms gain when it takes {shares} of the revenue."
