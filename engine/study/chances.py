"""The chance that an output is above a threshold, and how it depends on each parameter's value."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from scipy.stats import binomtest, chi2

from ..numerics.arrays import Mask

_BINS, _FALSE_ALARMS = 8, 0.01
_COLUMNS = ["draws", "chance", "low", "high"]


def chances(samples: pd.DataFrame, output: str, threshold: float) -> pd.DataFrame:
    """Among the draws that are allowed. One whose output has no value is on neither side."""
    values = _allowed(samples)[output].to_numpy(float)
    above = _above(values, threshold)
    sides = {"above": above, "at or below": ~above & ~np.isnan(values), "no value": np.isnan(values)}
    rows = [(output, threshold, side, *_chance(hits)) for side, hits in sides.items() if len(values)]
    return pd.DataFrame(rows, columns=["output", "threshold", "outcome", *_COLUMNS])


def conditions(samples: pd.DataFrame, names: Sequence[str], output: str, threshold: float) -> pd.DataFrame:
    """The chance of "above" in equally likely stretches of each parameter, the most telling one first."""
    allowed = _allowed(samples)
    above = _above(allowed[output].to_numpy(float), threshold)
    found = []
    for name in names if len(allowed) else ():
        values = allowed[name].to_numpy(float)
        cuts = np.unique(values)[1:]
        if len(cuts) >= _BINS:
            cuts = np.quantile(values, np.linspace(0, 1, _BINS + 1)[1:-1])
        bins = np.searchsorted(cuts, values, side="right")
        stretches = [bins == number for number in np.unique(bins)]
        spread = sum(own.sum() * (above[own].mean() - above.mean()) ** 2 for own in stretches)
        rows = [
            (name, *np.quantile(values[own], [0, 0.5, 1]), own.sum(), *_chance(above[own])[1:])
            for own in stretches
        ]
        found.append((spread, rows))
    ordered = [row for _, rows in sorted(found, key=lambda pair: -pair[0]) for row in rows]
    return pd.DataFrame(ordered, columns=["parameter", "from", "median", "to", *_COLUMNS])


def telling(given: pd.DataFrame) -> list[pd.DataFrame]:
    """Of ``conditions``, the rows of each parameter whose stretches differ by more than luck.

    This is Pearson's χ² test, with Bonferroni's correction for the number of parameters.
    """
    groups, found = given.groupby("parameter", sort=False), []
    for _, rows in groups:
        overall = np.average(rows["chance"], weights=rows["draws"])
        if len(rows) > 1 and 0 < overall < 1:
            statistic = (rows["draws"] * (rows["chance"] - overall) ** 2).sum() / (overall * (1 - overall))
            found += [rows] if chi2.sf(statistic, len(rows) - 1) * len(groups) < _FALSE_ALARMS else []
    return found


def _allowed(samples: pd.DataFrame) -> pd.DataFrame:
    return samples[samples["status"] != "invalid"]


def _above(values: np.ndarray, threshold: float) -> Mask:
    """An output that rests on the threshold, as a profit of 0 may, is not above it by rounding."""
    size = abs(threshold) or np.fmax.reduce(np.abs(values), initial=0)
    return np.asarray(values > threshold + 1e-9 * size)


def _chance(hits: Mask) -> tuple[int, float, float, float]:
    """The count, its share, and Wilson's 95% interval."""
    test = binomtest(int(hits.sum()), len(hits))
    low, high = test.proportion_ci(method="wilson")
    return int(test.k), float(test.statistic), float(low), float(high)
