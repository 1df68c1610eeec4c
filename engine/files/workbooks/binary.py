"""Surveys of Excel's binary workbooks. The records are named as in [MS-XLS] and [MS-XLSB]."""

import io
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import accumulate
from struct import iter_unpack, unpack_from
from zipfile import ZipFile

from olefile import OleFileIO
from openpyxl.styles.numbers import BUILTIN_FORMATS

from ...core.errors import InvalidInput
from .cells import LOCKED, NO_WORKBOOK, Mark, Survey, number_kind
from .packages import links, related

_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}

_BOF, _EOF, _FILE_PASS, _BOUND_SHEET, _FORMAT, _XF = 0x809, 0x0A, 0x2F, 0x85, 0x41E, 0xE0
_SST, _CONTINUE, _MERGE_CELLS = 0xFC, 0x3C, 0xE5
_CELLS = _FORMULA, _MUL_RK, _LABEL_SST, _BOOL_ERR, *_ = 0x06, 0xBD, 0xFD, 0x205, 0xD6, 0x203, 0x204, 0x27E

_ROW_HDR, _CELL_ERROR, _CELL_ISST, _FMLA_ERROR, _SST_ITEM = 0, 3, 7, 11, 19
_FMT, _BRT_XF, _BUNDLE_SH, _MERGE_CELL, _BEGIN_CELL_XFS = 44, 47, 156, 176, 617
_BRT_CELLS = {*range(2, 12), 62}


def survey_xls(data: bytes) -> Iterator[Survey]:
    file = OleFileIO(io.BytesIO(data))
    name = next(filter(file.exists, ("Workbook", "Book")), None)
    if name is None:
        raise InvalidInput(LOCKED if file.exists("EncryptedPackage") else NO_WORKBOOK)
    stream = file.openstream(name).read()
    formats, styles, starts, texts = dict(BUILTIN_FORMATS), [], [], []
    last = 0
    for kind, body in _xls_records(stream, 0):
        last = last if kind == _CONTINUE else kind
        if kind == _FILE_PASS:
            raise InvalidInput(LOCKED)
        if kind == _BOUND_SHEET:
            starts.append(_number(body[:4]))
        elif kind == _FORMAT:
            wide = name == "Workbook" and body[4] & 1
            text = body[5 if name == "Workbook" else 3 :]
            formats[_number(body[:2])] = text.decode("utf-16-le" if wide else "latin-1", "replace")
        elif kind == _XF:
            styles.append(_number(body[2:4]))
        elif last == _SST:
            texts.append(body)
    kinds = {style: number_kind(formats.get(number, "")) for style, number in enumerate(styles)}
    lengths = dict(enumerate(_text_lengths(texts)))
    for start in starts:
        survey = Survey()
        for kind, body in _xls_records(stream, start):
            if kind == _MERGE_CELLS:
                survey.merged += [(c + 1, a + 1, d + 1, b + 1) for a, b, c, d in iter_unpack("<4H", body[2:])]
            elif kind in _CELLS:
                row, first = unpack_from("<HH", body)
                length = lengths.get(_number(body[6:10]), 0) if kind == _LABEL_SST else 0
                for column, at in enumerate(range(4, len(body) - 2 if kind == _MUL_RK else 5, 6), first):
                    mark = _xls_error(kind, body) or kinds.get(_number(body[at : at + 2]))
                    _note(survey, row, column, mark, length)
        yield survey


def _xls_records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    """The records of one sheet, or those before the first, without those of the charts inside it."""
    depth = 0
    while True:
        kind, size = unpack_from("<HH", stream, at)
        depth += (kind == _BOF) - (kind == _EOF)
        if depth < 1:
            return
        at += 4 + size
        if depth == 1:
            yield kind, stream[at - size : at]


def _xls_error(kind: int, body: bytes) -> str | None:
    if kind == _BOOL_ERR and body[7]:
        return _error(body[6])
    return _error(body[8]) if kind == _FORMULA and body[6] == 2 and body[12:14] == b"\xff\xff" else None


def _text_lengths(records: Sequence[bytes]) -> Iterator[int]:
    """A shared text may run on into the next record, which then states the width of its characters anew."""
    data, ends, at = b"".join(records), list(accumulate(map(len, records))), 8
    while at + 3 <= len(data):
        length, flags = unpack_from("<HB", data, at)
        yield length
        runs, phonetic = 2 * bool(flags & 8), 4 * bool(flags & 4)
        at += 3 + runs + phonetic
        after = 4 * _number(data[at - phonetic - runs : at - phonetic]) + _number(data[at - phonetic : at])
        while at + length * (width := 1 + flags % 2) > (end := ends[bisect_left(ends, at)]):
            length, flags, at = length - (end - at) // width, data[end], end + 1
        at += length * width + after


def survey_xlsb(archive: ZipFile, part: str) -> Iterator[Survey]:
    formats, styles = dict(BUILTIN_FORMATS), list[int]()
    for kind, body in _xlsb_records(archive, related(archive, part, "styles")):
        if kind == _FMT:
            formats[_number(body[:2])] = _wide_text(body[2:])
        elif kind == _BEGIN_CELL_XFS:
            styles = []
        elif kind == _BRT_XF:
            styles.append(_number(body[2:4]))
    kinds = {style: number_kind(formats.get(number, "")) for style, number in enumerate(styles)}
    texts = _xlsb_records(archive, related(archive, part, "sharedStrings"))
    lengths = [len(body) // 2 for kind, body in texts if kind == _SST_ITEM]
    parts = {link.Id: link.Target for link in links(archive, part)}
    for link in (_wide_text(body[8:]) for kind, body in _xlsb_records(archive, part) if kind == _BUNDLE_SH):
        survey, row = Survey(), 0
        for kind, body in _xlsb_records(archive, parts[link]):
            if kind == _ROW_HDR:
                row = _number(body[:4])
            elif kind == _MERGE_CELL:
                top, bottom, left, right = unpack_from("<4I", body)
                survey.merged.append((left + 1, top + 1, right + 1, bottom + 1))
            elif kind in _BRT_CELLS:
                mark = (
                    _error(body[8]) if kind in (_CELL_ERROR, _FMLA_ERROR) else kinds.get(_number(body[4:7]))
                )
                length = lengths[_number(body[8:12])] if kind == _CELL_ISST else 0
                _note(survey, row, _number(body[:4]), mark, length)
        yield survey


def _xlsb_records(archive: ZipFile, part: str | None) -> Iterator[tuple[int, bytes]]:
    data, at = archive.read(part) if part else b"", 0
    while at < len(data):
        kind, at = _varint(data, at)
        size, at = _varint(data, at)
        at += size
        yield kind, data[at - size : at]


def _varint(data: bytes, at: int) -> tuple[int, int]:
    """A number in up to four groups of seven bits, and where it ends."""
    number = 0
    for group in range(4):
        number |= data[at + group] % 128 << 7 * group
        if data[at + group] < 128:
            break
    return number, at + group + 1


def _wide_text(data: bytes) -> str:
    return data[4 : 4 + 2 * _number(data[:4])].decode("utf-16-le", "replace")


def _note(survey: Survey, row: int, column: int, mark: Mark | None, length: int) -> None:
    survey.reach(row + 1, column + 1, length)
    if mark:
        survey.marks[row][column] = mark


def _error(code: int) -> str:
    return _ERRORS.get(code, "#N/A")


def _number(data: bytes) -> int:
    return int.from_bytes(data, "little")
