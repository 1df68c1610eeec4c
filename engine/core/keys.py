"""From what a user typed (``delivery_cost_2``, ``K₂``, ``alpha``, a label) to a parameter and its members."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, TypeVar

from .errors import InvalidInput, nearest, quoted
from .outputs import Output
from .parameters import Parameter
from .text import listed, typeset

Declared = TypeVar("Declared", bound=Parameter | Output, covariant=True)

_LAST_INDEX = re.compile(r"(.*?)_?(\d{1,6})", re.ASCII)


@dataclass(frozen=True)
class Key(Generic[Declared]):
    """A parameter or output with its leading member numbers. Those left off mean "every member"."""

    declared: Declared
    indices: tuple[int, ...] = ()

    @cached_property
    def name(self) -> str:
        return "_".join([self.declared.key, *map(str, self.indices)])

    @cached_property
    def place(self) -> tuple[int, ...]:
        """Its members' index in the array of all of them."""
        return tuple(index - 1 for index in self.indices)

    @property
    def symbol(self) -> str:
        return typeset(self.declared.symbol, self.indices)

    @property
    def members(self) -> str:
        """``supplier 2, period 3``."""
        return ", ".join(
            f"{group.member} {n}" for group, n in zip(self.declared.per, self.indices, strict=False)
        )

    @property
    def label(self) -> str:
        """``Delivery cost K₂``; the members are spelt out if there is no symbol to carry them."""
        if self.symbol:
            return f"{self.declared.label} {self.symbol}"
        return f"{self.declared.label}, {self.members}" if self.indices else self.declared.label

    @property
    def explained(self) -> str:
        """``Price elasticity α: a 1% higher price loses α% of sales.``"""
        return ": ".join(filter(None, [self.label, self.declared.meaning]))


class KeyReader(Generic[Declared]):
    """Reads the names of one game's parameters, or of its outputs.

    Letter case counts only where it tells two things apart. ``taken`` lists symbols that mean something
    else in the paper, so that the lot size Q is never read as the margin q.
    """

    def __init__(self, kind: str, declared: Sequence[Declared], taken: Sequence[str] = ()) -> None:
        self._kind = kind
        self._by_key: dict[str, Declared] = {item.key: item for item in declared}
        self._exact: dict[str, set[str]] = defaultdict(set)
        self._folded: dict[str, set[str]] = defaultdict(set)
        self._taken = {_squeeze(_normalise(symbol)) for symbol in taken}
        self._known: dict[str, Key[Declared]] = {}
        for item in declared:
            symbols = [item.symbol, *getattr(item, "aliases", ())]
            for name in filter(None, [item.key, item.label, *symbols, f"{item.label} {item.symbol}"]):
                self._exact[_squeeze(_normalise(name))].add(item.key)
                self._folded[_squeeze(_normalise(name)).lower()].add(item.key)
            for term in item.symbol.lower().split("+"):  # the k of c+k must not be taken for K
                if any(term == other.symbol.lower() for other in declared):
                    self._folded[_squeeze(_normalise(term))].add(item.key)
        members = {group.member for item in declared for group in item.per}
        self._member_word = re.compile(rf"_({'|'.join(members) or '$^'})(?=_?\d)", re.IGNORECASE)

    def find(self, name: str) -> Key[Declared] | None:
        """The key that ``name`` spells, or None. A name that could mean two keys is an error."""
        if name in self._known:
            return self._known[name]
        if len(name) > 200:
            return None
        text = _normalise(name)
        key = self._match(name, text) or self._match_members(name, text)
        if key is not None and key.name == name and len(self._known) < 4096:
            self._known[name] = key
        return key

    def read(self, name: object) -> Key[Declared]:
        """Like ``find``, but an unknown name is an error that gives the nearest valid key."""
        key = self.find(str(name))
        if key is None:
            raise InvalidInput(
                f"{quoted(name)} is not {self._kind} of this game. Did you mean {self.nearest(str(name))}? "
                f"The keys are {', '.join(self._by_key)}."
            )
        return key

    def nearest(self, name: str, cutoff: float = 0.0) -> str | None:
        """The valid key most like ``name``, with the member numbers that it can take."""
        text = _normalise(name[:200])
        stem = text.rstrip("0123456789_")
        match = nearest(stem, self._by_key, cutoff)
        if match is None:
            return None
        numbers = re.findall(r"[1-9]\d*", text[len(stem) :])
        return "_".join([match, *numbers[: len(self._by_key[match].per)]])

    def _match_members(self, name: str, text: str) -> Key[Declared] | None:
        """A name that spells out its members, whose words must say which number is which."""
        key = self._match(name, self._member_word.sub("", text))
        words = [word.lower() for word in self._member_word.findall(text)]
        groups = [group.member for group in key.declared.per] if key else []
        if key is None or len(groups) < 2 or len(words) != len(key.indices) or words == groups[: len(words)]:
            return key
        if words == groups[::-1]:
            return Key(key.declared, key.indices[::-1])
        raise InvalidInput(
            f"{quoted(name)} does not fit {key.declared.key}, which has a value for each {listed(groups)}. "
            f"Name the {groups[0]} too, as in {key.declared.key}_1_{key.indices[-1]}."
        )

    def _match(self, name: str, text: str) -> Key[Declared] | None:
        indices: tuple[int, ...] = ()
        while True:
            stem = _squeeze(text)
            keys = self._exact.get(stem) or (None if stem in self._taken else self._folded.get(stem.lower()))
            fitting = sorted(key for key in keys or () if len(indices) <= len(self._by_key[key].per))
            if len(fitting) > 1:
                meanings = listed(f"{key} ({self._by_key[key].symbol})" for key in fitting)
                raise InvalidInput(f"{quoted(name)} is ambiguous: it fits {meanings}. Use one of those keys.")
            if fitting:
                return Key(self._by_key[fitting[0]], indices) if all(indices) else None
            split = _LAST_INDEX.fullmatch(text)
            if split is None or len(indices) == 2:
                return None
            text, indices = split[1], (int(split[2]), *indices)


def _normalise(name: str) -> str:
    """One spelling for K₂ and K 2, for α and alpha, and for c₂+k₂ and c+k_2."""
    text = "".join(map(_spell_greek, unicodedata.normalize("NFKC", name)))
    text = re.sub(r"[\s,:()\[\]{}_-]+", "_", text).strip("_")
    return re.sub(r"_?(\d+)_?\+(?=.*\D\1$)", "+", text)


def _squeeze(text: str) -> str:
    return text.replace("_", "")


def _spell_greek(letter: str) -> str:
    words = unicodedata.name(letter, "").replace("LAMDA", "LAMBDA").split()
    if len(words) != 4 or words[0] != "GREEK":
        return letter
    return words[3].lower() if words[1] == "SMALL" else words[3].title()
