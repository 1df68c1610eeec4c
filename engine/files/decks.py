"""A deck of slides as a JSON file."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any
from urllib.parse import parse_qsl, urlencode

from ..core.errors import InvalidInput, did_you_mean, quoted
from .documents import read_document, write_document
from .limits import MEGABYTE

VERSION = 1
SLIDE_LIMIT, TITLE_LIMIT, QUESTION_LIMIT, SIZE_LIMIT = 60, 100, 400, MEGABYTE

_SHAPE = 'A deck looks like {"version": 1, "slides": [{"title": "…", "link": "/game?key=0.3"}]}.'
_LINK = re.compile(r"/(\w+)(?:\?([^#]*))?", re.ASCII)
_FIELDS = ("title", "question", "link", "chart", "options")
_OPTION_DEPTH = 4


@dataclass(frozen=True, kw_only=True)
class Slide:
    """A page and its state. The title and the question are plain text, with no markup of any kind."""

    title: str
    question: str = ""
    game: str
    query: Mapping[str, str]
    # The recipe of the chart that was on the page, for exports.
    chart: str = ""
    options: Mapping[str, Any] = field(default_factory=dict)

    @property
    def link(self) -> str:
        return f"/{self.game}?{urlencode(self.query)}".removesuffix("?")


def write_deck(slides: Iterable[Slide]) -> bytes:
    entries = [{name: getattr(slide, name) for name in _FIELDS if getattr(slide, name)} for slide in slides]
    return write_document("deck", VERSION, {"slides": entries})


def read_deck(data: bytes, check: Callable[[Slide], None]) -> list[Slide]:
    """All of the slides, or InvalidInput. ``check`` raises it for a slide that no page can show."""
    _require_size(data)
    entries = read_document(data, "deck", VERSION, _SHAPE).get("slides")
    if not (isinstance(entries, list) and entries):
        raise InvalidInput(f'The deck has no list of "slides". {_SHAPE}')
    _require_count(entries)
    slides = []
    for number, entry in enumerate(entries, 1):
        try:
            slides.append(_read_slide(entry))
            check(slides[-1])
        except InvalidInput as error:
            raise InvalidInput(f"Slide {number}: {error}") from None
    return slides


def require_room(slides: Sequence[Slide]) -> None:
    """Refuses a deck that could be saved but not opened again."""
    _require_count(slides)
    _require_size(write_deck(slides))


def read_words(title: object, question: object) -> tuple[str, str]:
    """A slide's title and question, each as one line."""
    if not (heading := _line("title", title, TITLE_LIMIT)):
        raise InvalidInput("A slide needs a title.")
    return heading, _line("question", question, QUESTION_LIMIT)


def _require_size(data: bytes) -> None:
    if len(data) > SIZE_LIMIT:
        raise InvalidInput(f"A deck may be no larger than {SIZE_LIMIT // MEGABYTE} MB. Split it.")


def _require_count(slides: Sequence[object]) -> None:
    if len(slides) > SLIDE_LIMIT:
        raise InvalidInput(f"A deck may have no more than {SLIDE_LIMIT} slides. Split it.")


def _read_slide(entry: object) -> Slide:
    if not isinstance(entry, dict):
        raise InvalidInput(f"It must be in braces. {_SHAPE}")
    for name in entry:
        if name not in _FIELDS:  # a misspelt "question" would give its answer away
            raise InvalidInput(f"{quoted(name)} is not part of a slide.{did_you_mean(name, _FIELDS)}")
    title, question = read_words(entry.get("title"), entry.get("question"))
    if not (link := _LINK.fullmatch(_line("link", entry.get("link"), SIZE_LIMIT))):
        raise InvalidInput('Its "link" must be a page of this site, with no host: "/game?key=0.3".')
    if not isinstance(options := entry.get("options") or {}, dict):
        raise InvalidInput('Its "options" must be in braces.')
    return Slide(
        title=title,
        question=question,
        game=link[1],
        query=dict(parse_qsl(link[2] or "", keep_blank_values=True)),
        chart=_line("chart", entry.get("chart"), TITLE_LIMIT),
        options=_plain(options, _OPTION_DEPTH),
    )


def _line(name: str, text: object, limit: int) -> str:
    if not isinstance(text, str | None):
        raise InvalidInput(f"The {name} must be text, in double quotes.")
    # Control characters and halves of a character cannot be written to XML.
    kept = (" " if unicodedata.category(c) in ("Cc", "Cs") or c in "\ufffe\uffff" else c for c in text or "")
    if len(line := " ".join("".join(kept).split())) > limit:
        raise InvalidInput(f"The {name} is longer than the limit of {limit:,} characters.")
    return line


def _plain(value: object, depth: int) -> Any:
    """With Python's own numbers."""
    if depth < 0:
        raise InvalidInput('Its "options" are nested too deeply.')
    if isinstance(value, dict):
        return {name: _plain(inner, depth - 1) for name, inner in value.items()}
    if isinstance(value, list):
        return [_plain(inner, depth - 1) for inner in value]
    if isinstance(value, Decimal):
        return int(value) if value.adjusted() < 30 else float(value)
    return value
