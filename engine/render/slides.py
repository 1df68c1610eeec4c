"""Slides as PPTX and as PDF, in one layout. Lengths are in points, from the top left."""

import io
import textwrap
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from matplotlib.figure import Figure
from pptx import Presentation
from pptx.enum.text import MSO_ANCHOR, PP_ALIGN
from pptx.util import Pt
from pypdf import PdfReader, PdfWriter, Transformation
from pypdf.annotations import Link

from ..core.provenance import PRODUCT
from .picture.fonts import typesetting
from .picture.lettering import width_of
from .picture.look import INCH, INK


class Box(NamedTuple):
    left: int
    top: int
    width: int
    height: int


_WIDTH, _HEIGHT = 960, 540
_TITLE, _WORDS, _PICTURE = Box(72, 14, 816, 58), Box(72, 110, 816, 330), Box(72, 74, 816, 459)
_TITLE_SIZE, _WORDS_SIZE = 30, 30
_TITLE_AND_CONTENT, _TITLE_ONLY = 1, 5  # layouts of python-pptx's template


@dataclass(frozen=True, kw_only=True)
class Sheet:
    """One page of a file: a title, over either a picture or some words."""

    title: str
    link: str
    words: str = ""  # with a picture, they describe it
    picture: bytes = b""  # 16:9; a PNG for PPTX, and a PDF for PDF


def to_pptx(sheets: Iterable[Sheet]) -> bytes:
    deck = Presentation()
    deck.slide_width, deck.slide_height = Pt(_WIDTH), Pt(_HEIGHT)
    about = deck.core_properties
    about.title = about.author = about.last_modified_by = about.comments = ""
    for sheet in sheets:
        slide = deck.slides.add_slide(
            deck.slide_layouts[_TITLE_ONLY if sheet.picture else _TITLE_AND_CONTENT]
        )
        _fill(slide.shapes.title, sheet.title, _TITLE, _TITLE_SIZE, bold=True)
        if sheet.picture:
            picture = slide.shapes.add_picture(io.BytesIO(sheet.picture), *map(Pt, _PICTURE))
            picture.element.nvPicPr.cNvPr.set("descr", sheet.words)
        else:
            _fill(slide.placeholders[1], sheet.words, _WORDS, _WORDS_SIZE, bold=False)
        slide.notes_slide.notes_text_frame.text = sheet.link
    file = io.BytesIO()
    deck.save(file)
    return file.getvalue()


def to_pdf(sheets: Iterable[Sheet]) -> bytes:
    """Each title is a link to its live page."""
    writer = PdfWriter()
    writer.add_metadata({"/Creator": PRODUCT})
    for number, sheet in enumerate(sheets):
        page = writer.add_page(PdfReader(_lettered_page(sheet)).pages[0])
        if sheet.picture:
            chart = PdfReader(io.BytesIO(sheet.picture)).pages[0]
            scaled = Transformation().scale(_PICTURE.width / chart.mediabox.width)
            page.merge_transformed_page(chart, scaled.translate(*_corners(_PICTURE)[:2]))
            page.compress_content_streams()
        writer.add_annotation(number, Link(rect=_corners(_TITLE), url=sheet.link))
        writer.add_outline_item(title=sheet.title, page_number=number)
    file = io.BytesIO()
    writer.write(file)
    return file.getvalue()


def _corners(box: Box) -> tuple[int, int, int, int]:
    """Left, bottom, right and top, as a PDF measures them."""
    return box.left, _HEIGHT - box.top - box.height, box.left + box.width, _HEIGHT - box.top


def _fitted(text: str, box: Box, largest: int, *, bold: bool) -> tuple[str, int]:
    """The text in lines, and the largest size at which they fit the box."""
    with typesetting({}, text, warn=False):
        letter = width_of(text, 1, bold) / max(len(text), 1) or 1
        for size in range(largest, 7, -1):
            lines = textwrap.wrap(text, int(0.95 * box.width / (letter * size)))
            if len(lines) * size * 1.25 <= box.height and width_of("\n".join(lines), size, bold) <= box.width:
                break
    return "\n".join(lines), size


def _fill(shape: Any, text: str, box: Box, largest: int, *, bold: bool) -> None:
    shape.left, shape.top, shape.width, shape.height = map(Pt, box)
    shape.text_frame.vertical_anchor = MSO_ANCHOR.MIDDLE
    paragraph = shape.text_frame.paragraphs[0]
    paragraph.alignment = PP_ALIGN.LEFT
    style = paragraph._p.get_or_add_pPr()  # python-pptx has no switch for a bullet
    style.attrib.update({"marL": "0", "indent": "0"})
    style.append(style.makeelement(style.tag.replace("pPr", "buNone")))
    run = paragraph.add_run()
    run.text, run.font.bold, run.font.size = text, bold, Pt(_fitted(text, box, largest, bold=bold)[1])


def _lettered_page(sheet: Sheet) -> io.BytesIO:
    texts = [(_TITLE, "bold", *_fitted(sheet.title, _TITLE, _TITLE_SIZE, bold=True))]
    if not sheet.picture:
        texts.append((_WORDS, "normal", *_fitted(sheet.words, _WORDS, _WORDS_SIZE, bold=False)))
    file = io.BytesIO()
    with typesetting({"pdf.fonttype": 42, "text.color": INK}, sheet.title + sheet.words) as remark:
        figure = Figure(figsize=(_WIDTH / INCH, _HEIGHT / INCH))
        for box, weight, text, size in texts:
            x, y = box.left / _WIDTH, 1 - (box.top + box.height / 2) / _HEIGHT
            figure.text(x, y, text, size=size, weight=weight, va="center", parse_math=False)
        figure.text(0.005, 0.005, remark, size=8)
        figure.savefig(file, format="pdf")
    return file
