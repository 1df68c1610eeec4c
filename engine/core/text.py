"""Numbers and symbols as people read them.

Chart text and labels are plain text with one piece of markup: ``_{b}`` is a subscript. Unicode has
subscript digits but no subscript b or c, and the papers need both.
"""

import math
import re
from collections.abc import Iterable, Sequence

_LOWERED = str.maketrans("0123456789,aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉,ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ")
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_SUBSCRIPT = re.compile(r"_\{([\w,]{1,8})\}")


def show(value: float) -> str:
    """A result for reading, to four significant digits: 0.7943, 4,394, 874,700, 160 million, 2×10⁻⁵."""
    if not math.isfinite(value):
        return str(value).replace("-", "−")
    digits, _, exponent = f"{value + 0.0:.3e}".partition("e")
    power, rounded = int(exponent), float(f"{digits}e{exponent}")
    if not -4 <= power < 12:
        text = f"{float(digits):g}×10{str(power).translate(_RAISED)}"
    elif power >= 6:
        text = f"{rounded / 10 ** (power // 3 * 3):g} {'million' if power < 9 else 'billion'}"
    else:
        text = f"{rounded:,.{0 if value == round(value) else max(3 - power, 0)}f}"
    return text.replace("-", "−")


def denoised(value: float, scale: float) -> float:
    """0 for what is only the rounding error of numbers of this size."""
    return 0.0 if abs(value) <= 1e-9 * abs(scale) else value


def exact(value: float | str) -> str:
    """A setting as the shortest text that reads back as the same value."""
    return value if isinstance(value, str) else repr(float(value)).removesuffix(".0")


def as_typed(number: float) -> str:
    """A user's own number in a sentence: every digit, and a true minus sign."""
    return exact(number).replace("-", "−")


def typeset(symbol: str, indices: Sequence[int] = ()) -> str:
    """A declared symbol with its members: ``K`` gives K₂, ``c_s`` gives c_{s1}, ``c+k`` gives c₂+k₂."""
    members = ",".join(map(str, indices))

    def term(part: str) -> str:
        letter, _, subscript = part.partition("_")
        if subscript or len(indices) > 1:
            return f"{letter}_{{{subscript}{members}}}"
        return letter + members.translate(_LOWERED)

    return "+".join(map(term, symbol.split("+"))) if symbol else ""


def runs(text: str) -> list[str]:
    """Text split at its subscripts: the even items are ordinary, the odd ones lowered."""
    return _SUBSCRIPT.split(text)


def plain(text: str) -> str:
    """Text for places that cannot lower a subscript: A_{b} becomes A_b."""
    return _SUBSCRIPT.sub(r"_\1", text)


def lowered(text: str) -> str:
    """Text for a control without markup: p_{r1} becomes pᵣ₁, but A_{b} can only become A_b."""

    def lower(match: re.Match[str]) -> str:
        possible = all(ord(character) in _LOWERED for character in match[1])
        return match[1].translate(_LOWERED) if possible else plain(match[0])

    return _SUBSCRIPT.sub(lower, text)


def uncapitalised(label: str) -> str:
    """A label for the middle of a sentence. Its symbol keeps its case."""
    return label[:1].lower() + label[1:]


def with_unit(label: str, unit: str) -> str:
    return f"{label} ({unit})" if unit else label


def listed(items: Iterable[object]) -> str:
    """``a``, ``a and b``, ``a, b and c``."""
    *others, last = map(str, items)
    return f"{', '.join(others)} and {last}" if others else last


def joined_facts(facts: Sequence[str]) -> str:
    """Facts about the same members name them once."""
    first, *others = facts
    members = re.match(r"[a-z]+ \d+(?:(?:–|, | and )\d+)* (?=[a-z])(?!and )", first)
    if members and all(fact.startswith(members[0]) for fact in others):
        others = [fact.removeprefix(members[0]) for fact in others]
    elif any(" and " in fact for fact in facts):
        return "; ".join(facts)
    return listed([first, *others])


def name_members(member: str, numbers: Iterable[int]) -> str:
    """``seller 3``, or ``sellers 1–5 and 8``, from member numbers in rising order."""
    stretches: list[list[int]] = []
    for number in numbers:
        if stretches and stretches[-1][-1] == number - 1:
            stretches[-1].append(number)
        else:
            stretches.append([number])
    parts = [part for run in stretches for part in ([f"{run[0]}–{run[-1]}"] if len(run) > 2 else run)]
    return f"{member}{'s' if sum(map(len, stretches)) > 1 else ''} {listed(parts)}"
