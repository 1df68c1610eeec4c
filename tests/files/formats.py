"""One workbook in every format.

plan.ods and plan.xls are what LibreOffice saves from ``plan()``: write that to plan.xlsx, and run
``soffice --convert-to ods plan.xlsx``. It cannot save XLSB, so ``xlsb`` writes the records itself.
"""

import datetime
import io
from pathlib import Path
from struct import pack
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import load_workbook

from .shop import workbook

_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def plan():
    def edit(sheet):
        sheet.title = "Plan"
        sheet.merge_cells("C3:D3")
        sheet.merge_cells("E5:E6")
        sheet["C9"].number_format = '"TRUE";"TRUE";"FALSE"'  # as LibreOffice formats it
        sheet["F5"].number_format = "0%"
        sheet["F6"].number_format = '0"%"'
        for title, demand, place in (("Old", 7, 0), ("Spare", 8, 2)):
            other = sheet.parent.create_sheet(title, place)
            other.append(["D"])
            other.append([demand])
        sheet.parent["Old"].sheet_state = "hidden"
        sheet.parent.active = sheet

    return workbook(
        [None, "Frühjahr"],
        [],
        [None, "name", "Delivery cost", None, "Demand", "i", "rule"],
        [None, None, "Supplier 1", "Supplier 2"],
        [None, "007", 0.1, 1 / 8, 2, 0.1, "by-size"],
        [None, "Łódź", 0, " 0,3 ", None, 12],
        [None, "error", "#DIV/0!"],
        [None, "date", datetime.datetime(2026, 5, 1)],
        [None, "truth", True],
        edit=edit,
    )


def saved(ending):
    if ending in ("ods", "xls"):
        return Path(__file__).with_name(f"plan.{ending}").read_bytes()
    return xlsb(plan()) if ending == "xlsb" else plan()


def zipped(parts):
    file = io.BytesIO()
    with ZipFile(file, "w", ZIP_DEFLATED) as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return file.getvalue()


def relations(*links):
    items = (
        f'<Relationship Id="rId{n}" Type="{_RELATIONS}/{kind}" Target="{target}"/>'
        for n, (kind, target) in enumerate(links)
    )
    space = "http://schemas.openxmlformats.org/package/2006/relationships"
    return f'<Relationships xmlns="{space}">{"".join(items)}</Relationships>'


def xlsb(xlsx):
    """The same workbook as the records of [MS-XLSB]."""
    sheets = load_workbook(io.BytesIO(xlsx)).worksheets
    formats, texts = ["General"], []
    parts = {f"xl/worksheets/sheet{n}.bin": _sheet(sheet, formats, texts) for n, sheet in enumerate(sheets)}
    bundles = (
        _record(156, pack("<II", sheet.sheet_state != "visible", n + 1), _text(f"rId{n}"), _text(sheet.title))
        for n, sheet in enumerate(sheets)
    )
    codes = (_record(44, pack("<H", 164 + n), _text(code)) for n, code in enumerate(formats))
    styles = (_record(47, pack("<HH12x", 0, 164 + n)) for n in range(len(formats)))
    count = pack("<I", len(formats))
    links = [("worksheet", name.removeprefix("xl/")) for name in parts]
    links += [("styles", "styles.bin"), ("sharedStrings", "sharedStrings.bin")]
    parts |= {
        "_rels/.rels": relations(("officeDocument", "xl/workbook.bin")),
        "xl/_rels/workbook.bin.rels": relations(*links),
        "xl/workbook.bin": _block(131, b"", _block(143, b"", *bundles)),
        "xl/styles.bin": _block(278, b"", _block(615, count, *codes), _block(617, count, *styles)),
        "xl/sharedStrings.bin": _block(
            159, pack("<I", len(texts)) * 2, *(_record(19, b"\0", _text(text)) for text in texts)
        ),
    }
    return zipped(parts)


def _sheet(sheet, formats, texts):
    records = []
    for (row, column), cell in sorted(sheet._cells.items()):
        if (value := cell.value) is None:
            continue
        if cell.data_type == "e":
            kind, body = 3, b"\7"
        elif cell.data_type == "b":
            kind, body = 4, bytes([value])
        elif cell.data_type == "s":
            kind, body = 7, pack("<I", _place(texts, value))
        else:
            days = (value - datetime.datetime(1899, 12, 30)).days if cell.is_date else value
            kind, body = 5, pack("<d", days)
        place = pack("<II", column - 1, _place(formats, cell.number_format))
        records += [_record(0, pack("<I13x", row - 1)), _record(kind, place, body)]
    areas = [
        _record(176, pack("<4I", a.min_row - 1, a.max_row - 1, a.min_col - 1, a.max_col - 1))
        for a in sheet.merged_cells.ranges
    ]
    size = _record(148, pack("<4I", 0, sheet.max_row - 1, 0, sheet.max_column - 1))
    return _block(129, b"", size, _block(145, b"", *records), _block(177, pack("<I", len(areas)), *areas))


def _place(items, item):
    if item not in items:
        items.append(item)
    return items.index(item)


def _block(kind, head, *records):
    return b"".join([_record(kind, head), *records, _record(kind + 1)])


def _record(kind, *pieces):
    body = b"".join(pieces)
    return _varint(kind) + _varint(len(body)) + body


def _varint(number):
    return bytes([number]) if number < 128 else bytes([number % 128 + 128]) + _varint(number // 128)


def _text(text):
    return pack("<I", len(text)) + text.encode("utf-16-le")
