"""Which decimal mark a table uses. It matters only for values such as 1,500 and 1.500."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ..core.errors import InvalidInput, quoted
from ..core.numbers import DecimalMark, read_number, readings
from ..core.text import exact
from .columns import Column

_NAMES: dict[DecimalMark, str] = {".": "point", ",": "comma"}
_USUAL: dict[str, DecimalMark] = {",": ".", ";": ","}  # delimiter -> the mark that goes with it
_FIX = "choose the decimal mark (--decimal)"


@dataclass(frozen=True)
class Notation:
    mark: DecimalMark | None  # None: unknown
    point_is_decimal: bool = False  # while the mark is unknown, 1.500 may still be read as 1.5
    warnings: tuple[str, ...] = ()

    def read(self, name: str, cell: object) -> float:
        found = readings(cell) if isinstance(cell, str) else {}
        if not found:
            return read_number(name, cell)
        if len(set(found.values())) == 1:
            return next(iter(found.values()))
        if self.mark:
            return found[self.mark]
        if self.point_is_decimal and "," not in str(cell):
            return found["."]
        low, high = map(exact, sorted(found.values()))
        raise InvalidInput(
            f"{name} = {quoted(cell)} is ambiguous: it is {low} or {high}, and the other values do not "
            f"settle whether the table has decimal points or commas. Write {low} or {high}, or {_FIX}."
        )


def infer_notations(columns: Sequence[Column], delimiter: str, in_file: bool) -> list[Notation]:
    """One for each column. They differ only in a table that shows both marks, as a pasted column may."""
    proofs, doubtful = _evidence(column for column in columns if column.numeric)
    if len(proofs) < 2 or not doubtful:
        return [_notation(proofs, doubtful, columns, delimiter, in_file)] * len(columns)
    own = (_evidence([column] if column.numeric else []) for column in columns)
    return [_notation(shown or proofs, texts, columns, delimiter, in_file) for shown, texts in own]


def _notation(
    proofs: dict[DecimalMark, str],
    doubtful: Sequence[str],
    columns: Sequence[Column],
    delimiter: str,
    in_file: bool,
) -> Notation:
    """The mark that the parameters' values prove. Other columns count only if the delimiter agrees."""
    if not doubtful:
        return Notation(None)
    if not proofs:
        others, _ = _evidence(column for column in columns if column.key is None)
        proofs = others if list(others) == [_USUAL.get(delimiter)] else {}
    if len(proofs) == 1:
        ((mark, proof),) = proofs.items()
        reason = f"{quoted(proof)} shows that the decimal mark is a {_NAMES[mark]}"
        grouped = [text for text in doubtful if mark not in text]
        return Notation(mark, warnings=_assumed(grouped, mark, reason))
    if delimiter == ",":
        grouped = [text for text in doubtful if "," in text]
        if in_file and not proofs and len(grouped) == len(doubtful):
            return Notation(".", warnings=_assumed(grouped, ".", "commas also separate the cells"))
        return Notation(None, point_is_decimal=True)
    if delimiter or proofs:
        return Notation(None)
    pointed = [text for text in doubtful if "." in text]
    return Notation(None, True, _assumed(pointed, ".", "nothing shows a decimal comma"))


def _evidence(columns: Iterable[Column]) -> tuple[dict[DecimalMark, str], list[str]]:
    """A text that proves each mark, if there is one, and the texts whose value depends on the mark."""
    proofs: dict[DecimalMark, str] = {}
    doubtful = []
    for text in dict.fromkeys(cell for column in columns for cell in column.cells if isinstance(cell, str)):
        found = readings(text)
        if len(found) == 1:
            proofs.setdefault(next(iter(found)), text)
        elif len(set(found.values())) == 2:
            doubtful.append(text)
    return proofs, doubtful


def _assumed(texts: Sequence[str], mark: DecimalMark, reason: str) -> tuple[str, ...]:
    """A warning about the first of these texts, if there are any."""
    return tuple(
        f"{quoted(text)} was read as {exact(readings(text)[mark])}, because {reason}. "
        f"If that is wrong, {_FIX}."
        for text in texts[:1]
    )
