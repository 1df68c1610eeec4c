"""Reading a number as people type it: 1.7, 1,7, 10%, 1 234,5 or −3e-4."""

import re
import unicodedata
from decimal import Decimal
from numbers import Real
from typing import Literal

from .errors import InvalidInput, quoted

DecimalMark = Literal[".", ","]

_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,4})?", re.ASCII | re.IGNORECASE)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([ '’.,])\d{3}(\1\d{3})*(?!\1)([.,]\d*)?", re.ASCII)


def readings(text: str) -> dict[DecimalMark, float]:
    """What the text means under each decimal mark that makes it a number: none, one or both."""
    text = unicodedata.normalize("NFKC", text).replace("−", "-").strip()
    digits = text.removesuffix("%").rstrip()
    if len(digits) > 100:
        return {}
    grouped = _GROUPED.fullmatch(digits)
    found: dict[DecimalMark, float] = {}
    marks: tuple[DecimalMark, ...] = (".", ",")
    for mark, other in zip(marks, ",.", strict=True):
        bare = digits.replace(grouped[1], "") if grouped and grouped[1] != mark else digits
        if other not in bare and _PLAIN.fullmatch(bare := bare.replace(mark, ".")):
            found[mark] = float(Decimal(bare).scaleb(-2)) if digits != text else float(bare)
    return found


def read_number(name: str, value: object) -> float:
    """A number, or text that spells one. A lone point is decimal; ``1,500`` is refused as ambiguous."""
    if isinstance(value, Real | Decimal) and not isinstance(value, bool):
        try:
            return float(value)
        except (OverflowError, ValueError):
            raise InvalidInput(f"{name} = {quoted(value)} is not a usable number.") from None
    found = readings(value) if isinstance(value, str) else {}
    if not found:
        raise InvalidInput(f"{name} = {quoted(value)} is not a number.")
    if len(set(found.values())) > 1 and "," in str(value):
        raise InvalidInput(
            f"{name} = {quoted(value)} is ambiguous: the comma may mark thousands or decimals. "
            f"Write {found['.']:g} or {found[',']:g}."
        )
    return found["."] if "." in found else found[","]
