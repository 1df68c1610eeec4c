"""Short names of members, such as "Supplier 2", "S2" or "2nd supplier"."""

import re

from ..core.keys import Key
from ..core.parameters import Parameter

_WORD_FIRST = re.compile(r"([a-z]*)[ ._]*(?:#|no\.? ?)?([1-9]\d{0,3})")
_NUMBER_FIRST = re.compile(r"([1-9]\d{0,3})(?:st|nd|rd|th) ([a-z]+)")


def narrowed(key: Key[Parameter], label: object) -> Key[Parameter] | None:
    """The key of the member that a label names in the key's next group, if it names one."""
    text = str(label).strip("()[] ").lower().removesuffix(".0")
    if found := _WORD_FIRST.fullmatch(text):
        word, number = found.groups()
    elif found := _NUMBER_FIRST.fullmatch(text):
        number, word = found.groups()
    else:
        return None
    for group in key.declared.per[len(key.indices) :][:1]:
        if group.member.startswith(word) or word == group.symbol.lower():
            return Key(key.declared, (*key.indices, int(number)))
    return None
