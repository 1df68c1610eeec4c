"""Values under flat keys, and what a key has by default."""

from collections.abc import Mapping

from .errors import InvalidInput
from .keys import Key
from .parameters import Count, Number, Parameter, Span

Value = float | str


def names_part_of(name: str, whole: str) -> bool:
    """Whether one key names some of another's members, as ``cost_2`` does of ``cost``."""
    return name.startswith(f"{whole}_") and name[len(whole) + 1].isdigit()


def overwrite(given: Mapping[str, Value], changes: Mapping[str, Value]) -> dict[str, Value]:
    """``given`` with ``changes`` in force for every member that they name, even those with own values."""
    kept = {name: v for name, v in given.items() if not any(names_part_of(name, key) for key in changes)}
    return {**kept, **changes}


def default_value(key: Key[Parameter]) -> Value:
    """The default under a flat key; for a key that names several members, the first one's."""
    if not isinstance(key.declared, Number):
        return key.declared.default
    shape = key.indices + (1,) * (len(key.declared.per) - len(key.indices))
    return float(key.declared.defaults(shape).flat[-1])


def slider_span(key: Key[Parameter]) -> Span:
    """The travel of a key's slider, which is also the default range of a study of it."""
    if isinstance(key.declared, Count):
        return Span(1, key.declared.page_limit)
    if not isinstance(key.declared, Number):
        raise InvalidInput(f"{key.name} has no range: it is {key.declared.allowed}.")
    default = float(default_value(key))
    return key.declared.slider or Span(default / 4, default * 4)
