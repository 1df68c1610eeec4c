"""Reading a number as people type it: 1.7, 1,7, 10%, 1 234,5, $1,500.00 or −3e-4."""

import math
import re
import unicodedata
from decimal import Decimal
from numbers import Real
from typing import Literal

import numpy as np

from .errors import InvalidInput, quoted
from .text import exact

DecimalMark = Literal[".", ","]

_MARKS: tuple[DecimalMark, ...] = (".", ",")
_LONGEST = 100  # characters
_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,4})?", re.ASCII | re.IGNORECASE)
# The commonest form, which needs no search for groups: its decimals cannot be a group of thousands.
_SIMPLE = re.compile(r"-?\d+(?:([.,])(?:\d\d?|\d{4,}))?", re.ASCII)
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}([ '’.,])\d{3}(\1\d{3})*(?!\1)([.,]\d*)?", re.ASCII)
_LAKHS = re.compile(r"[+-]?[1-9]\d?(,)(\d\d,)+\d{3}(\.\d*)?", re.ASCII)  # 12,34,567.8
_CURRENCY = r"(?:R|US|A|AU|C|CA|HK|NZ)?\$|[£¥\u20a0-\u20bf]|USD|EUR|GBP|CHF|zł|Kč|kr\.?|Ft"
_MONEY = re.compile(rf"([+-]?)(?:(?:{_CURRENCY}) *(.+)|(.+?) *(?:{_CURRENCY}))")


def readings(text: str) -> dict[DecimalMark, float]:
    """What the text means under each decimal mark that makes it a number: none, one or both."""
    text = text.strip()
    if len(text) > _LONGEST:
        return {}
    if simple := _SIMPLE.fullmatch(text):
        number = float(text.replace(",", "."))
        return {mark: number for mark in _MARKS if simple[1] in (None, mark)}
    if not text.isascii():
        text = "".join(map(_ordinary, text)).strip()
    digits = text.removesuffix("%").rstrip()
    per_cent = digits != text
    if not per_cent and (money := _MONEY.fullmatch(text)):
        digits = money[1] + (money[2] or money[3])
    grouped = _THOUSANDS.fullmatch(digits) or _LAKHS.fullmatch(digits)
    found: dict[DecimalMark, float] = {}
    for mark, other in zip(_MARKS, ",.", strict=True):
        bare = digits.replace(grouped[1], "") if grouped and grouped[1] != mark else digits
        if other not in bare and _PLAIN.fullmatch(bare := bare.replace(mark, ".")):
            found[mark] = float(Decimal(bare).scaleb(-2)) if per_cent else float(bare)
    return found


def _ordinary(character: str) -> str:
    """The keyboard's form of a character. Raised and lowered digits have none: 10⁶ is not 106."""
    if character.isdecimal():
        return str(int(character))
    if character in "−–‐‑":
        return "-"
    if unicodedata.category(character) == "Cf":  # invisible, and copied along from web pages
        return ""
    return character if character.isnumeric() else unicodedata.normalize("NFKC", character)


def read_number(name: str, value: object) -> float:
    """A number, or text that spells one. A lone point is decimal; ``1,500`` is refused as ambiguous."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if isinstance(value, (float, Real, Decimal)) and not isinstance(value, bool):
        try:
            return float(value)
        except (OverflowError, ValueError):
            raise InvalidInput(f"{name} = {quoted(value)} is not a usable number.") from None
    found = readings(value) if isinstance(value, str) else {}
    if not found:
        raise InvalidInput(f"{name} = {quoted(value)} is not a number.")
    if len(set(found.values())) > 1 and "," in unicodedata.normalize("NFKC", str(value)):
        raise InvalidInput(
            f"{name} = {quoted(value)} is ambiguous: the comma may mark thousands or decimals. "
            f"Write {exact(found['.'])} or {exact(found[','])}."
        )
    return found["."] if "." in found else found[","]


def read_finite(name: str, value: object) -> float:
    if not math.isfinite(number := read_number(name, value)):
        raise InvalidInput(f"{name} = {quoted(value)} must be a finite number.")
    return number
