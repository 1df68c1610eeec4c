"""The one error that users' input can cause."""

import difflib
from collections.abc import Iterable


class InvalidInput(ValueError):
    """Input that cannot be used. Valid input with no answer is a status, not an error.

    Parameters
    ----------
    message : str
        It names the label, the key, the value and what is allowed.

    Examples
    --------
    >>> engine.solve("delivery", demand=-1)
    Traceback (most recent call last):
    engine.core.errors.InvalidInput: Demand: demand = -1 is not allowed. It must be a number above 0.
    """


def nearest(name: str, choices: Iterable[str], cutoff: float = 0.0) -> str | None:
    """The choice most like ``name``, if any is at least ``cutoff`` alike (0 to 1)."""
    matches = difflib.get_close_matches(name[:80].lower(), list(choices), n=1, cutoff=cutoff)
    return matches[0] if matches else None


def did_you_mean(name: str, choices: Iterable[str]) -> str:
    """A sentence to append to an error, with its leading space; empty if nothing is close."""
    match = nearest(name, choices, cutoff=0.4)
    return f" Did you mean {match}?" if match else ""


def quoted(value: object) -> str:
    """A user's value as an error shows it: text in quotes, and never a screenful."""
    if isinstance(value, int) and value.bit_length() > 200:
        return "a huge whole number"
    text = repr(value) if isinstance(value, str) else str(value)
    return text if len(text) <= 60 else f"{text[:59]}…"
