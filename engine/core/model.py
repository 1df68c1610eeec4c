"""The part of a game's declaration that solving needs. It pickles, so it can travel to other processes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from .keys import Key, KeyReader
from .outputs import Output, Role
from .parameters import Parameter
from .solution import Candidate, Check, NoAnswer

if TYPE_CHECKING:
    from .settings import Batch, Settings


@dataclass(frozen=True, kw_only=True, eq=False)
class Model:
    id: str
    parameters: tuple[Parameter, ...]
    outputs: tuple[Output, ...]
    roles: tuple[Role, ...]
    # One result for each point of the batch.
    solver: Callable[["Batch"], Sequence[Candidate | NoAnswer]]
    # Gets the points that have a candidate. The flag asks for the full search; sweeps go without it.
    check: Callable[["Batch", Sequence[Candidate], bool], Sequence[Check]]
    # Raises InvalidInput for values that are each allowed but do not fit together.
    validate: Callable[["Settings"], None] | None = None

    @cached_property
    def parameter_keys(self) -> KeyReader[Parameter]:
        return KeyReader("a parameter", self.parameters, taken=[output.symbol for output in self.outputs])

    @cached_property
    def output_keys(self) -> KeyReader[Output]:
        return KeyReader("an output", self.outputs)

    def style(self, role: Role, number: int = 1) -> int:
        """A player's chart style. Groups take turns, so that a new supplier recolours no retailer."""
        singles = [other for other in self.roles if other.per is None]
        if role.per is None:
            return singles.index(role)
        groups = [other for other in self.roles if other.per is not None]
        return len(singles) + (number - 1) * len(groups) + groups.index(role)

    def output_style(self, key: Key[Output]) -> int:
        role = key.declared.role
        return 0 if role is None else self.style(role, *key.indices[:1])
