"""Chart text for Matplotlib: measured, wrapped, and with nothing but ``_{b}`` taken as markup."""

import re
import unicodedata
from functools import lru_cache

from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from ...core.text import runs

LEADING = 1.25  # the height of a line, as a share of the type's size
# What should stay on one line: a unit in brackets, "α = 1.7", the last word and a symbol after it,
# or a letter of a caption's key and what follows it, as in "B: no trade" and "B (α ≈ 1.2)".
_PHRASE = re.compile(r"(?:[A-Z]: |[A-Z] (?=\())?(?:\([^()]{1,30}\)\S*|\S+(?: [=≈] \S+)*(?: \S{1,2}$)?)")


def printable(text: str) -> str:
    """Without the control characters that fonts cannot draw and XML cannot hold."""
    return "".join(" " if c != "\n" and unicodedata.category(c) in ("Cc", "Cs", "Cn") else c for c in text)


def lettered(text: str) -> str:
    """Text as Matplotlib must be given it."""
    parts = runs(printable(text))
    parts[::2] = [part.replace("$", r"\$") for part in parts[::2]]
    # A backslash just before a subscript would escape its opening dollar.
    parts[:-1:2] = [part + "\u200b" * part.endswith("\\") for part in parts[:-1:2]]
    parts[1::2] = ["$_{" + part.replace("_", r"\_").replace(",", "{,}") + "}$" for part in parts[1::2]]
    return "".join(parts)


def width_of(text: str, size: float, bold: bool = False) -> float:
    """The width of the longest line."""
    return size * max(_width(line, bold) for line in printable(text).split("\n"))


def wrap(text: str, width: float, size: float, *, lines: int = 3, bold: bool = False) -> str:
    """Text broken to fit ``width``. What does not fit in ``lines`` ends in an ellipsis."""
    room = width / size
    wrapped = [line for part in printable(text).split("\n") for line in _break(part, room, bold)]
    if len(wrapped) > lines:
        wrapped[lines - 1 :] = [_shorten(wrapped[lines - 1] + "…", room, bold)]
    return "\n".join(wrapped)


def height_of(text: str, size: float) -> float:
    return (text.count("\n") + 1) * size * LEADING if text else 0.0


def _break(text: str, room: float, bold: bool) -> list[str]:
    lines: list[str] = []
    phrases = _PHRASE.findall(text)
    for word in (
        word for part in phrases for word in ([part] if _width(part, bold) <= room else part.split())
    ):
        if lines and _width(f"{lines[-1]} {word}", bold) <= room:
            lines[-1] += f" {word}"
        else:
            lines.append(_shorten(word, room, bold))
    return lines


def _shorten(text: str, room: float, bold: bool) -> str:
    while len(text) > 2 and (width := _width(text, bold)) > room:
        text = text[: max(1, min(len(text) - 2, int(len(text) * room / width)))] + "…"
    return text


def _width(line: str, bold: bool) -> float:
    """As a share of the type's size. Subscripts are counted at full size, which errs on the safe side."""
    return sum(_advance(letter, bold) for letter in "".join(runs(line)))


@lru_cache(maxsize=2048)
def _advance(letter: str, bold: bool) -> float:
    font = FontProperties(size=1, weight="bold" if bold else "normal")
    with_letter, without = (
        text_to_path.get_text_width_height_descent(text, font, ismath=False)[0]
        for text in (f"|{letter}|", "||")
    )
    return float(with_letter - without)
