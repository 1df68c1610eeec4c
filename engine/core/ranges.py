"""A note for ranges that may not mean what they seem to."""

from collections.abc import Mapping

from .numbers import read_number, readings
from .text import exact


def per_cent_notes(ranges: Mapping[str, object]) -> tuple[str, ...]:
    """90% to 110% is 0.9 to 1.1, wherever the parameter stands. The ranges are by key, and known valid."""
    notes = []
    for name, ends in ranges.items():
        if not (isinstance(ends, list | tuple) and len(ends) == 2):
            continue
        texts = [end.strip() for end in ends if isinstance(end, str)]
        if all(map(readings, texts)) and any(text.endswith(("%", "％")) for text in texts):
            low, high = (exact(read_number(name, end)) for end in ends)
            notes.append(
                f"The range of {name}, {ends[0]} to {ends[1]}, was read as {low} to {high}, "
                "not as shares of its current value."
            )
    return tuple(notes)
