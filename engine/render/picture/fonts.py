"""Fonts for the letters that Matplotlib's own lacks, such as those of a name in Chinese."""

import contextlib
import logging
import threading
import warnings
from collections.abc import Iterator
from functools import cache
from typing import Any

import matplotlib.style
from matplotlib.font_manager import FontEntry, FontProperties, findfont, fontManager, get_font

from .lettering import printable

# Matplotlib's settings and its parser of subscripts are shared by the whole process.
MATPLOTLIB_LOCK = threading.Lock()
_OWN = FontEntry(name="DejaVu Sans")
_REMEDY = "SVG and HTML use the reader's fonts."


@contextlib.contextmanager
def typesetting(settings: dict[str, Any], text: str, *, warn: bool = True) -> Iterator[str]:
    """Matplotlib with these settings and fonts for the text. Gives a sentence if some letters have none."""
    with MATPLOTLIB_LOCK, matplotlib.style.context(["default", settings]):
        found = {letter: _font_for(letter) for letter in printable(text) if not letter.isascii()}
        fonts = dict.fromkeys(font for font in found.values() if font and font is not _OWN)
        matplotlib.rcParams["font.family"] = ["sans-serif", *dict.fromkeys(font.name for font in fonts)]
        if fonts:
            logging.getLogger("matplotlib.font_manager").addFilter(_not_about_bold)
        if not all(font.fname.lower().endswith(".ttf") for font in fonts):  # Type 42 holds only TrueType
            matplotlib.rcParams["pdf.fonttype"] = 3
        missing = "".join(letter for letter, font in found.items() if font is None)
        if missing:  # Matplotlib would say so once for each letter
            warnings.filterwarnings("ignore", "Glyph .* missing from")
        if told := bool(missing and warn):
            warnings.warn(f"No installed font has the letters {missing[:20]}. {_REMEDY}", stacklevel=1)
        yield f"Some letters show as boxes, since no installed font has them. {_REMEDY}" * told


def _not_about_bold(record: logging.LogRecord) -> bool:
    """A stand-in need not have a bold face."""
    return "font weight" not in record.getMessage()


@cache
def _font_for(letter: str) -> FontEntry | None:
    """Plain sans-serif fonts come first. Last Resort has only a box for every letter."""
    others = sorted(fontManager.ttflist, key=lambda f: (f.weight != 400, "Sans" not in f.name, f.name))
    for font in (_OWN, *others):
        if font.style == "normal" and not font.name.startswith("Last Resort"):
            with contextlib.suppress(OSError, RuntimeError):  # a font that is gone, or is only bitmaps
                if get_font(findfont(FontProperties(family=[font.name]))).get_char_index(ord(letter)):
                    return font
    return None
