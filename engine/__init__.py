"""Chain Games: five published supply-chain games, solved and checked."""

from .api import solve, sweep
from .core.errors import InvalidInput
from .core.solution import Solution

__all__ = ["InvalidInput", "Solution", "solve", "sweep"]
