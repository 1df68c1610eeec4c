"""From a file's bytes to its text."""

import codecs
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from ..core.errors import InvalidInput, quoted
from .limits import FORMATS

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
    "cp932", "gb18030", "cp949", "cp950", "cp850", "mac-roman",
)  # fmt: skip
# A few words say little, so how common a code page is counts as well.
_WEIGHTS = {"cp1252": 1.6, "cp1257": 0.7, "cp850": 0.4, "mac-roman": 0.4}
_SAMPLE = 20_000  # bytes that a code page is guessed from
_FOREIGN = re.compile(rb"[\x80-\xff]")
_STRAY = re.compile(r"[\udc80-\udcff]")  # a byte that is not UTF-8, as "surrogateescape" keeps it
_PADDING = re.compile(r'(?<!\0)\0+(?=[,;|"\t\r\n])')  # fixed-width exports fill a cell with zero bytes
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")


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
    _read(data, "latin-1")  # refuses a binary file before any guessing
    phrases = _foreign_phrases(data)
    if _is_mostly_utf8(b"".join(phrases)):
        stray = next((phrase for phrase in phrases if not _fits(phrase, "utf-8")), phrases[0])
        text, example, reading = _mended(data), _mended(stray), "UTF-8 mixed with cp1252"
    else:
        pages = [page for page in _likeliest_first(b" ".join(phrases)) if _fits(data, page)]
        reading = max(pages, key=lambda page: merit(data[:_SAMPLE].decode(page, "replace")))
        text, example = _read(data, reading), phrases[0].decode(reading, "replace")
    warning = (
        f"The file does not state its encoding. It was read as {reading}, which gives {quoted(example)}. "
        "If that is wrong, name the encoding (--encoding), or save the file as CSV UTF-8."
    )
    return Decoded(text, (warning,))


def _unicode(data: bytes) -> str | None:
    """The Unicode encoding of a file without a mark, if it has one."""
    zeros = "".join("0" if byte else "1" for byte in data[:400].rstrip(b"\0") + b"\0")
    fours = {zeros[start : start + 4] for start in range(0, len(zeros), 4)}
    wide = [name for pattern, name in _ZEROS.items() if pattern in fours]
    return next((name for name in (*wide, "utf-8") if _fits(data, name)), None)


def _foreign_phrases(data: bytes) -> list[bytes]:
    """The first distinct cells that are not plain ASCII. Digits and keys would only mislead a guess."""
    first = _FOREIGN.search(data)
    start = max(0, first.start() - 60) if first else 0
    cells = re.split(rb'[,;\t\r\n"]', data[start : start + _SAMPLE])
    return [cell.strip() for cell in dict.fromkeys(cells) if not cell.isascii()]


def _is_mostly_utf8(sample: bytes) -> bool:
    """Whether a few bytes from a code page have been pasted into UTF-8."""
    text = sample.decode(errors="surrogateescape")
    return sum(not character.isascii() for character in text) >= 3 * len(_STRAY.findall(text))


def _mended(data: bytes) -> str:
    text = data.decode(errors="surrogateescape")
    return _STRAY.sub(lambda stray: bytes([ord(stray[0]) & 0xFF]).decode("cp1252", "replace"), text)


def _fits(data: bytes, encoding: str) -> bool:
    with suppress(UnicodeError):
        data.decode(encoding)
        return True
    return False


def _likeliest_first(sample: bytes) -> list[str]:
    import chardet  # slow to load, and seldom needed

    odds = dict.fromkeys(_CODE_PAGES, 0.0)
    for guess in chardet.detect_all(sample, ignore_threshold=True, include_encodings=_CODE_PAGES):
        if guess["encoding"]:
            odds[codecs.lookup(guess["encoding"]).name] = guess["confidence"]
    return sorted(odds, key=lambda page: -odds[page] * _WEIGHTS.get(page, 1))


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
    text = _PADDING.sub("", text.replace("\ufeff", "").rstrip("\0\x1a"))
    if _CONTROL.search(text):
        raise InvalidInput(f"The file is not text. A table must be {FORMATS}, and a scenario or a deck JSON.")
    if not text.strip():
        raise InvalidInput("The file is empty.")
    return text
