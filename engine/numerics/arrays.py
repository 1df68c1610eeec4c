"""Arrays, records of arrays, and working on them a chunk at a time."""

from collections.abc import Callable, Iterator
from typing import Any, ClassVar, Self

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]

_ARRAYS = (np.ndarray, np.generic)


class Record:
    """For a dataclass of arrays, or of such records, with one axis that runs over cases.

    Any other field, such as a flag, holds for all the cases and is left as it is.
    """

    case_axis: ClassVar[int] = 0  # or −1

    def map(self, change: Callable[..., NDArray[Any]], *others: Self) -> Self:
        """With ``change`` applied to each array, and to its twins in ``others``."""
        fields: list[Any] = []
        for name, own in vars(self).items():
            twins = [getattr(other, name) for other in others] if others else ()
            if isinstance(own, _ARRAYS):
                fields.append(change(own, *twins))
            else:
                fields.append(own.map(change, *twins) if isinstance(own, Record) else own)
        return type(self)(*fields)

    def __getitem__(self, cases: Any) -> Self:
        """Every array indexed alike: ``market[rows]``, or ``market[..., None]`` to meet a search's trials."""
        index = (..., cases) if self.case_axis else cases
        return self.map(lambda array: array[index])

    def take(self, cases: Any) -> Self:
        """The cases with these numbers, laid out row by row, which plain indexing does not promise."""
        return self.map(lambda array: array.take(cases, axis=self.case_axis))

    def join(self, *others: Self) -> Self:
        return self.map(lambda *arrays: np.concatenate(arrays, axis=self.case_axis), *others)

    def put(self, cases: Any, other: Self) -> None:
        """Overwrites these cases with those of ``other``."""
        index = (..., cases) if self.case_axis else cases
        for array, new in zip(vars(self).values(), vars(other).values(), strict=True):
            if isinstance(array, Record):
                array.put(cases, new)
            elif isinstance(array, np.ndarray):
                array[index] = new


def chunks(count: int, size: int) -> Iterator[slice]:
    """Slices that cover ``count`` cases, ``size`` at a time but at least one, to bound an array's memory."""
    size = max(1, size)
    return (slice(start, start + size) for start in range(0, count, size))
