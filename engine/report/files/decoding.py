"""From a file's bytes to its text."""

import codecs
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from charset_normalizer import from_bytes

from ...core.errors import InvalidInput, quoted

_MARKS = (  # UTF-32 first: its little-endian mark starts with UTF-16's
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# Which of the first four bytes are zero, when the first letters are Latin.
_ZEROS = {"0111": "utf-32-le", "1110": "utf-32-be", "0101": "utf-16-le", "1010": "utf-16-be"}
_CODE_PAGES = (
    "cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "cp874",
    "cp932", "gb18030", "cp949", "cp950", "cp850", "mac_roman",
)  # fmt: skip
_FOREIGN_WORDS = re.compile(rb"(?<![@-\xff])[@-~]{0,30}[\x80-\xff][ @-\xff]{0,60}")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")
_SAMPLE = 200_000  # bytes that a code page is guessed from


@dataclass(frozen=True)
class Decoded:
    text: str
    warnings: tuple[str, ...] = ()


def decode(data: bytes, encoding: str | None, merit: Callable[[str], int] = lambda _: 0) -> Decoded:
    """A file's text. A byte-order mark decides, then ``encoding``, then the bytes themselves.

    ``merit`` counts the names that it knows in a text, which tells α in a Greek file from á in a Western one.
    """
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), encoding) or _unicode(data)
    if encoding:
        return Decoded(_read(data, encoding))
    words = list(dict.fromkeys(_FOREIGN_WORDS.findall(data[:_SAMPLE]) or _FOREIGN_WORDS.findall(data)))
    _read(data, "latin-1")  # refuses a binary file before any guessing
    pages = [page for page in _likely_first(b"\n".join(words[:200])) if _fits(data, page)]
    page = max(pages, key=lambda page: merit(data[:_SAMPLE].decode(page, "replace")))
    example = words[0].decode(page, "replace").strip()
    warning = (
        f"The file is not in Unicode. It was read as {page}, which gives {quoted(example)}. "
        "If that is wrong, name the encoding (--encoding), or save the file as CSV UTF-8."
    )
    return Decoded(_read(data, page), (warning,))


def _unicode(data: bytes) -> str | None:
    """The Unicode encoding of a file without a mark, if it has one."""
    for start in range(0, min(len(data), 400), 4):
        zeros = "".join("0" if byte else "1" for byte in data[start : start + 4])
        if zeros in _ZEROS and _fits(data, _ZEROS[zeros]) and 0 in data.rstrip(b"\0"):
            return _ZEROS[zeros]
    return "utf-8" if _fits(data, "utf-8") else None


def _fits(data: bytes, encoding: str) -> bool:
    with suppress(UnicodeError):
        data.decode(encoding)
        return True
    return False


def _likely_first(words: bytes) -> list[str]:
    matches = from_bytes(words, cp_isolation=list(_CODE_PAGES), preemptive_behaviour=False)
    return list(dict.fromkeys([*(match.encoding for match in matches), *_CODE_PAGES]))


def _read(data: bytes, encoding: str) -> str:
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InvalidInput(
            f"Line {line} of the file is not valid {encoding}. "
            "Name another encoding (--encoding), or save the file again as UTF-8."
        ) from None
    except (LookupError, ValueError):
        raise InvalidInput(
            f"{quoted(encoding)} is not a known encoding. Try utf-8, utf-16, cp1252 or cp1250."
        ) from None
    # Joined files have marks inside them, and DOS programs pad the end.
    text = text.replace("\ufeff", "").rstrip("\0\x1a")
    if _CONTROL.search(text):
        raise InvalidInput("The file is not text. A table must be CSV or XLSX, and a scenario JSON.")
    if not text.strip():
        raise InvalidInput("The file is empty.")
    return text
