"""The cells of an XLSX workbook."""

import io
import re
from collections.abc import Iterator
from functools import cached_property
from html import escape
from itertools import islice
from typing import Any
from zipfile import ZipFile

from openpyxl import load_workbook
from openpyxl.utils import range_boundaries
from openpyxl.xml.constants import ARC_CONTENT_TYPES, ARC_STYLE, ARC_WORKBOOK, SHARED_STRINGS, XLSX

from ...core.errors import InvalidInput
from ..grid import Uncalculated
from .cells import number_kind
from .packages import related

_SHEET_ROWS = 1_048_576  # the most that the format allows
_FORMULA = re.compile(rb"[<:]f[ >]")
_MERGED = re.compile(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_RECALCULATE = re.compile(rb'fullCalcOnLoad="(1|true)"')


class XlsxBook:
    """openpyxl streams the cells. What it does not offer while streaming is found in the sheets' XML."""

    def __init__(self, data: bytes, archive: ZipFile, part: str) -> None:
        self._archive = archive
        self._data = data if part == ARC_WORKBOOK else _signposted(archive, part)
        self._results = self._load(data_only=True)
        if not self._results:
            raise InvalidInput(
                "The workbook has no sheet that can be read; it may be in the Strict Open XML format. "
                "Save it as an ordinary XLSX workbook or as CSV."
            )
        self._never_calculated = bool(_RECALCULATE.search(archive.read(part)))
        self.visible = {title: sheet.sheet_state == "visible" for title, sheet in self._results.items()}

    def filled_rows(self, title: str) -> int:
        """At least this many rows have content: a quick count, made without parsing."""
        xml = self._xml(title)
        return sum(xml.count(end + b"</c></row>") for end in (b"</v>", b"</is>")) - xml.count(b"<v></v>")

    def merged(self, title: str) -> list[Any]:
        return [range_boundaries(area.decode()) for area in _MERGED.findall(self._xml(title))]

    def lines(self, title: str) -> Iterator[list[object]]:
        has_formulas = bool(_FORMULA.search(self._xml(title)))
        formulas = self._formulas[title].iter_rows(values_only=True) if has_formulas else iter(())
        for cells in islice(self._results[title].iter_rows(), _SHEET_ROWS):
            values = list(map(_value, cells))
            for place, formula in enumerate(next(formulas, ())):
                if formula != cells[place].value and self._lacks_result(cells[place]):
                    values[place] = Uncalculated(getattr(formula, "text", formula))
            yield values

    def _lacks_result(self, cell: Any) -> bool:
        """Programs that cannot calculate save no result, or save 0 and ask for a calculation on opening."""
        if cell.value is None:
            return bool(cell.data_type != "str")
        return self._never_calculated and cell.value == 0

    @cached_property
    def _formulas(self) -> dict[str, Any]:
        return self._load(data_only=False)

    def _load(self, *, data_only: bool) -> dict[str, Any]:
        book = load_workbook(io.BytesIO(self._data), read_only=True, data_only=data_only, keep_links=False)
        sheets: dict[str, Any] = {sheet.title: sheet for sheet in book.worksheets}
        for sheet in sheets.values():
            sheet.reset_dimensions()  # some programs state a size that would cut the table short
        return sheets

    def _xml(self, title: str) -> bytes:
        return self._archive.read(self._results[title]._worksheet_path)


def _signposted(archive: ZipFile, part: str) -> bytes:
    """A copy for openpyxl, which finds the workbook and its texts by their types, and its styles by name."""
    types = {XLSX: part, SHARED_STRINGS: related(archive, part, "sharedStrings")}
    overrides = (f'<Override PartName="/{escape(p)}" ContentType="{t}"/>' for t, p in types.items() if p)
    sources = {name: name for name in archive.namelist() if name != ARC_CONTENT_TYPES}
    if styles := related(archive, part, "styles"):
        sources[ARC_STYLE] = styles
    file = io.BytesIO()
    with ZipFile(file, "w") as copy:
        copy.writestr(ARC_CONTENT_TYPES, f"<Types>{''.join(overrides)}</Types>")
        for name, source in sources.items():
            copy.writestr(name, archive.read(source))
    return file.getvalue()


def _value(cell: Any) -> object:
    value = cell.value
    if isinstance(value, str):
        return value.replace("_x000D_", "").strip() or None
    if type(value) in (int, float) and cell.has_style and (kind := number_kind(cell.number_format)):
        return kind(value)
    return value
