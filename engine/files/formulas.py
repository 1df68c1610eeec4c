"""Keeping text in a CSV file from being run as a formula by the spreadsheet that opens it."""

import re

_SIGN = r"[=+\-@＝＋－＠]"
# A spreadsheet that does not split at commas starts a cell after a semicolon, tab or line break instead.
_START = re.compile(rf"^(?=['\"\s]*{_SIGN})|(?<=[;\t\r\n])(?=['\"]*{_SIGN})")
_GUARD = re.compile(rf"^'(?=['\"\s]*{_SIGN})|(?<=[;\t\r\n])'(?=['\"]*{_SIGN})")
_NUMBER = re.compile(r"[+-]\d[\d.,]*([eE][+-]?\d+)?%?", re.ASCII)
_QUOTED_TEXT = re.compile(r'="([^"]*)"')


def guard(text: str) -> str:
    """The text with an apostrophe wherever a formula could start. A signed number needs none."""
    return text if _NUMBER.fullmatch(text) else _START.sub("'", text)


def unguard(text: str) -> str:
    """The reverse of ``guard``. It also unwraps ``="007"``, which other programs write to keep the zeros."""
    if text.startswith("=") and (wrapped := _QUOTED_TEXT.fullmatch(text)):
        return wrapped[1]
    return _GUARD.sub("", text) if "'" in text else text
