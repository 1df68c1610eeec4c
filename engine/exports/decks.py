"""A deck as a PPTX or a PDF file."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ..charts.drawing import Scene
from ..charts.recipes import Recipe, draw
from ..core.errors import InvalidInput
from ..core.text import plain
from ..files.decks import Slide
from ..render.slides import Sheet, to_pdf, to_pptx
from .formats import export
from .records import provenance

_NO_CHART = "This slide has no chart. Its link opens the live page."


@dataclass(frozen=True)
class Staged:
    """A slide, with what its page shows."""

    slide: Slide
    scene: Scene
    recipe: Recipe | None
    question: str  # the slide's own, or its lesson's


def deck_bytes(slides: Iterable[Staged], file_format: str, site: str) -> bytes:
    """``site`` is the address that the links start with. A question gets a page before its answer."""
    write, picture_format = {"pptx": (to_pptx, "png"), "pdf": (to_pdf, "pdf")}[file_format]
    return write(sheet for staged in slides for sheet in _sheets(staged, picture_format, site))


def _sheets(staged: Staged, picture_format: str, site: str) -> Iterator[Sheet]:
    title, link = staged.slide.title, site + staged.slide.link
    if staged.question:
        yield Sheet(title=title, link=link, words=staged.question)
    picture, words = b"", _NO_CHART
    if staged.recipe:
        try:
            drawing = draw(staged.scene, staged.recipe)
            words = plain(drawing.chart.headline if drawing.chart.panels else drawing.chart.caption)
            if drawing.chart.panels:
                picture = export(drawing.chart, provenance(staged.scene.settings, drawing), picture_format)
        except InvalidInput as error:  # as on the page, the reason takes the chart's place
            words = plain(str(error))
    yield Sheet(title=title, link=link, words=words, picture=picture)
