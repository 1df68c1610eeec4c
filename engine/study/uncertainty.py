"""Outputs' distributions when several parameters are uncertain, and which parameter matters most."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..core.errors import InvalidInput
from ..core.model import Settings
from ..core.text import listed
from ..numerics.arrays import Array, Mask
from . import sobol
from .distributions import Uncertain
from .inputs import require_room
from .results import Results
from .runner import Runner, attempt

SAMPLE_LIMIT = 65_536
EXISTENCE = "has_equilibrium"  # stands as one more output among the indices when some samples have none
_NO_EFFECT = 1e-8  # a total index that rounding in the solver can explain


@dataclass(frozen=True)
class Uncertainty:
    samples: pd.DataFrame  # the independent samples: their inputs, status and outputs
    summary: pd.DataFrame
    indices: pd.DataFrame
    notes: tuple[str, ...]
    warnings: tuple[str, ...]  # what a reader of the chart alone must know of them, if it shows the indices
    outside: str  # the note on draws that were not allowed, if there were any


def propagate(
    base: Settings,
    uncertain: Sequence[Uncertain],
    names: Sequence[str],
    samples: int,
    seed: int,
    runner: Runner,
) -> Uncertainty:
    """The inputs are independent of each other. A draw that is not allowed is a point without values."""
    if not uncertain:
        raise InvalidInput("Give a range for at least one parameter.")
    if samples & (samples - 1):
        raise InvalidInput(
            f"samples = {samples} must be a power of two, such as {1 << samples.bit_length()}."
        )
    keys = [name for one in uncertain for name in one.names]
    require_room(samples * (len(uncertain) + 2), len(names) + len(keys))
    cube = sobol.design(len(uncertain), samples, seed).reshape(-1, len(uncertain))
    inputs = pd.DataFrame(
        np.hstack([one.values(cube[:, i]) for i, one in enumerate(uncertain)]), columns=keys
    )
    varied = [one.key.name for one in uncertain]
    base = base.for_outputs(names)
    points = (attempt(base, dict(zip(keys, row.tolist(), strict=True))) for row in inputs.to_numpy())
    results = Results.collect(runner.solve(points, len(inputs)), names)

    independent = results.table(inputs).head(2 * samples)
    described = independent[list(names)].describe(percentiles=[0.05, 0.5, 0.95]).T
    summary = described.rename(columns={"50%": "median"}).rename_axis("output").reset_index()
    columns = {name: results[name] for name in names}
    solved = np.array([outcome.status == "equilibrium" for outcome in results.outcomes], float)
    if not solved.all():
        columns[EXISTENCE] = solved
    rows = [
        row
        for name, values in columns.items()
        if np.isfinite(values).any()
        for row in _index_rows(name, values.reshape(-1, samples), varied, seed)
    ]
    ends = [f"{index}{end}" for index in ("first_order", "total") for end in ("", "_low", "_high")]
    indices = pd.DataFrame(rows, columns=["output", "parameter", *ends, "note"])
    notes, warnings = _notes(results, samples, solved > 0)
    outside = [
        reason for reason, status in independent[["reason", "status"]].to_numpy() if status == "invalid"
    ]
    count = "No draw fell outside what is allowed."
    if outside:
        first = re.sub(r"\d+\.\d{7,}", lambda long: f"{float(long[0]):.6g}", outside[0])
        count = (
            f"{len(outside):,} of the {2 * samples:,} draws fell outside what is allowed. The first: {first}"
        )
    return Uncertainty(independent, summary, indices, (*notes, count), warnings, count if outside else "")


def _index_rows(output: str, values: Array, parameters: Sequence[str], seed: int) -> list[tuple[object, ...]]:
    filled = np.where(np.isnan(values), np.nanmean(values), values)
    constant = np.ptp(filled) <= 1e-7 * np.abs(filled).max()
    indices = sobol.estimate(np.zeros_like(filled) if constant else filled, seed)
    rows: list[tuple[object, ...]] = []
    for parameter, first, total in zip(parameters, indices.first_order.T, indices.total.T, strict=True):
        if total[2] < _NO_EFFECT:
            rows.append((output, parameter, *[0.0] * 6, "No effect."))
        else:
            note = "On its own, too small to tell from 0." if first[1] <= 0 else ""
            rows.append((output, parameter, *np.clip([*first, *total], 0, 1), note))
    return rows


def _notes(results: Results, samples: int, found: Mask) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """All the notes, and those among them that tell of missing values."""
    total, solved = len(found), int(found.sum())
    notes = [f"All {total:,} points had an equilibrium."]
    if solved < total:
        counts = Counter(outcome.label for outcome in results.outcomes if outcome.status != "equilibrium")
        kinds = listed(f"{count:,} “{label}”" for label, count in counts.most_common())
        notes = [
            f"{total - solved:,} of {total:,} points ({1 - solved / total:.1%}) gave no values: "
            f"{kinds}. The distributions leave them out. The indices count them at the mean, so they mix "
            f"what moves the output with what decides whether it has a value; {EXISTENCE} shows the latter "
            "alone. Narrow the ranges for clean indices."
        ]
        if kept := [name for name in results.names if np.isfinite(results[name][~found]).any()]:
            notes.append(f"The exception is {listed(kept)}, which needs no equilibrium.")
    warnings = list(notes) if solved < total else []
    notes.append(
        f"The distributions and the table of samples hold {2 * samples:,} of the points, two independent "
        f"sets of {samples:,}; the other {total - 2 * samples:,} mix them, and serve only the indices."
    )
    if noted := sum(map(bool, results.notes[: 2 * samples])):
        notes.append(f"The table of samples has notes on {noted:,} of its rows.")
    partial = [name for name in results.names if np.isnan(results[name][found]).any()]
    if partial:
        notes.append(
            f"In some equilibria {listed(partial)} did not apply; the indices count those at the mean."
        )
        warnings.append(notes[-1])
    return tuple(notes), tuple(warnings)
