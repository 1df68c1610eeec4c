"""A game's whole declaration: its model, and everything that a page shows of it."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from .figures import Figure
from .model import Model, Settings
from .paper import Paper
from .play import Chain, Play
from .solution import Solution
from .values import Value

LINKS = '<rect x="2" y="8" width="12" height="8" rx="4"/><rect x="10" y="8" width="12" height="8" rx="4"/>'


@dataclass(frozen=True)
class Step:
    """One stage in the order of moves."""

    who: str  # "The manufacturer"
    does: str  # "sets a price for each supplier."


@dataclass(frozen=True, kw_only=True)
class Lesson:
    """A preset with a question to predict."""

    id: str
    title: str
    settings: Mapping[str, Value]  # where the class starts
    question: str  # Markdown
    guesses: tuple[str, ...]  # two to four predictions to choose from
    change: Mapping[str, Value]  # applied when the answer is revealed
    # From the solutions before and after the change: which guess is right, and why, in Markdown.
    answer: Callable[[Solution, Solution], tuple[int, str]]
    figure: str  # the chart that is shown with the answer
    marks: tuple[str, ...] = ()  # the outputs whose before and after it shows
    sliders: tuple[str, ...]  # the keys to try afterwards


@dataclass(frozen=True, kw_only=True, eq=False)
class Game:
    model: Model
    title: str  # two to four words
    icon: str = LINKS  # the inside of a 24×24 SVG, whose lines are stroked in the text's colour
    position: float = math.inf  # its place on the home page
    summary: str  # one sentence
    question: str = ""  # what the game asks, for the home page
    steps: tuple[Step, ...] = ()
    # Output keys. One without member numbers gets a tile for each group of members with the same result.
    headline: tuple[str, ...]
    # The outputs that a study opens on, if not the headline's. Links that name none rely on them.
    studied: tuple[str, ...] = ()
    presets: Mapping[str, Mapping[str, Value]] = field(default_factory=dict)  # by name
    figures: tuple[Figure, ...]
    first_figure: str
    paper: Paper
    lessons: tuple[Lesson, ...] = ()
    # Both are called only with an equilibrium.
    play: Callable[[Settings, Solution], Play]
    chain: Callable[[Settings, Solution], Chain]

    @property
    def id(self) -> str:
        return self.model.id
