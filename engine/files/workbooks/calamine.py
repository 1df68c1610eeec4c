"""The cells of an ODS, XLS or XLSB workbook."""

import io
from collections.abc import Iterable, Iterator

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from .cells import Area, Survey, require_room


class CalamineBook:
    """calamine gives bare values, and an error as an empty cell. A survey of each sheet adds the rest."""

    def __init__(self, data: bytes, surveys: Iterable[Survey]) -> None:
        found = []
        for survey in surveys:
            found.append(survey)
            require_room(found)
        self._book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        self._surveys = dict(zip(self._book.sheet_names, found, strict=True))
        self.visible = {
            sheet.name: sheet.visible == SheetVisibleEnum.Visible
            for sheet in self._book.sheets_metadata
            if sheet.typ == SheetTypeEnum.WorkSheet
        }

    def merged(self, title: str) -> list[Area]:
        return self._surveys[title].merged

    def lines(self, title: str) -> Iterator[list[object]]:
        survey = self._surveys[title]
        lines = iter(self._book.get_sheet_by_name(title).to_python(skip_empty_area=False))
        for row in range(survey.rows):
            line, marks = next(lines, []), survey.marks.get(row, {})
            values = [] if line.count("") == len(line) else list(map(_value, line))
            for place, mark in marks.items():
                values.extend([None] * (place + 1 - len(values)))
                if isinstance(mark, str):
                    values[place] = mark
                elif isinstance(value := values[place], int | float) and not isinstance(value, bool):
                    values[place] = mark(value)
            yield values


def _value(value: object) -> object:
    if isinstance(value, str):
        return value.strip() or None
    return int(value) if isinstance(value, float) and value.is_integer() and abs(value) < 1e15 else value
