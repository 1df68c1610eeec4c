"""A note for ranges that may not mean what they seem to."""

from collections.abc import Mapping

from .numbers import read_number, readings
from .text import exact


def is_per_cent(value: object) -> bool:
    return isinstance(value, str) and value.strip().endswith(("%", "％"))


def per_cent_notes(ranges: Mapping[str, object]) -> tuple[str, ...]:
    """90% to 110% is 0.9 to 1.1, wherever the parameter stands. The ranges are by key, and known valid."""
    notes = []
    for name, ends in ranges.items():
        if not (isinstance(ends, list | tuple) and len(ends) == 2):
            continue
        texts = [end.strip() for end in ends if isinstance(end, str)]
        if all(map(readings, texts)) and any(map(is_per_cent, texts)):
            given = [end for end in ends if end is not None]
            typed, read = (
                " to ".join(map(str, given)),
                " to ".join(exact(read_number(name, e)) for e in given),
            )
            notes.append(
                f"The range of {name}, {typed}, was read as {read}, not as shares of its current value."
            )
    return tuple(notes)
