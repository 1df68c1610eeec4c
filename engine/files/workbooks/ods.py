"""A survey of an OpenDocument spreadsheet, which saves a run of equal rows or cells once."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from defusedxml.ElementTree import iterparse

from ...core.errors import InvalidInput
from ...core.numbers import readings
from ..grid import Percentage, PercentSigned, Uncalculated
from .cells import LOCKED, Mark, Survey

_OFFICE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text")
)
_ERROR = re.compile(r"#[^\W\d]|Err:\d")


def is_ods(archive: ZipFile) -> bool:
    return "mimetype" in archive.namelist() and b"opendocument.spreadsheet" in archive.read("mimetype")


def survey_ods(archive: ZipFile) -> Iterator[Survey]:
    if b"encryption-data" in archive.read("META-INF/manifest.xml"):
        raise InvalidInput(LOCKED)
    survey, top = Survey(), 0
    for _, element in iterparse(archive.open("content.xml")):
        if element.tag == f"{_TABLE}table-row":
            bottom = top + _count(element, f"{_TABLE}number-rows-repeated")
            _survey_rows(survey, element, top, bottom)
            top = bottom
            element.clear()
        elif element.tag == f"{_TABLE}table":
            yield survey
            survey, top = Survey(), 0
            element.clear()


def _survey_rows(survey: Survey, row: Element, top: int, bottom: int) -> None:
    marks: dict[int, Mark] = {}
    right = 0
    for cell in row:
        left, right = right, right + _count(cell, f"{_TABLE}number-columns-repeated")
        shown = "\n".join("".join(line.itertext()) for line in cell.findall(f"{_TEXT}p")).strip()
        if not (shown or any(name.startswith(_OFFICE) or name.endswith("}formula") for name in cell.attrib)):
            continue
        spaces = sum(_count(run, f"{_TEXT}c") for run in cell.iter(f"{_TEXT}s"))
        length = len(cell.get(f"{_OFFICE}string-value") or shown) + spaces
        survey.reach(bottom, right, length * (bottom - top) * (right - left))
        if mark := _mark(cell, shown):
            marks |= dict.fromkeys(range(left, right), mark)
        across, down = (_count(cell, f"{_TABLE}number-{way}-spanned") for way in ("columns", "rows"))
        if across * down > 1:
            survey.merged += [(left + 1, n + 1, left + across, n + down) for n in range(top, bottom)]
    if marks:
        survey.marks.update(dict.fromkeys(range(top, bottom), marks))


def _mark(cell: Element, shown: str) -> Mark | None:
    kind, formula = cell.get(f"{_OFFICE}value-type"), cell.get(f"{_TABLE}formula")
    if kind is None and formula and cell.find(f"{_TEXT}p") is None:
        return Uncalculated(formula.removeprefix("of:"))
    if kind is None or _ERROR.match(shown):
        return shown
    if formula in ("of:=TRUE()", "of:=FALSE()"):
        return bool
    if kind == "percentage":
        return Percentage
    if kind == "float" and "%" in shown:
        value = float(cell.get(f"{_OFFICE}value", 0))
        scaled = any(abs(part - value) < abs(100 * part - value) for part in readings(shown).values())
        return Percentage if scaled else PercentSigned
    return None


def _count(element: Element, attribute: str) -> int:
    return max(1, int(element.get(attribute, 1)))
