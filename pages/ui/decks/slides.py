"""Between a page and a slide: taking one, checking one from a file, and staging one for export."""

import json
from functools import cache
from pathlib import Path
from typing import Any

from engine import InvalidInput
from engine.charts.drawing import Scene
from engine.charts.recipes import Recipe, chart_names
from engine.core.errors import quoted
from engine.core.parameters import read_whole
from engine.files.decks import Slide, read_deck, read_words
from engine.games import find_game

from ..server.queries import is_live, read_recipe
from ..state.links import link_of, load_link
from ..state.page import PageState, require_page_ranges

_READY = Path(__file__).with_name("ready")
_MAP_POINTS, _SAMPLES = 101, 4096  # the most that a page offers


def take_slide(state: PageState, title: str, question: str) -> Slide:
    title, question = read_words(title, question)
    recipe: Recipe = state.kept.get("on screen", Recipe(""))
    slide = Slide(
        title=title,
        question=question,
        game=state.game.id,
        query={name: text for name, text in link_of(state).items() if name not in ("present", "slide")},
        chart=recipe.name,
        options=json.loads(json.dumps(dict(recipe.options))),
    )
    check_slide(slide)
    return slide


def check_slide(slide: Slide) -> None:
    """By a link's rules, except that nothing may be ignored."""
    _recipe(_page_of(slide), slide)


@cache
def ready_decks() -> dict[str, list[Slide]]:
    return {
        file.stem.replace("-", " "): read_deck(file.read_bytes(), check_slide)
        for file in sorted(_READY.glob("*.json"))
    }


def deck_file(slides: list[Slide], file_format: str, site: str) -> bytes:
    from engine.exports.decks import Staged, deck_bytes  # its libraries are slow to import

    def staged(slide: Slide) -> Staged:
        page = _page_of(slide)
        scene = Scene(page.game, page.settings())
        return Staged(slide, scene, _recipe(page, slide), slide.question or _lesson_question(page))

    return deck_bytes(map(staged, slides), file_format, site)


def _page_of(slide: Slide) -> PageState:
    page = PageState(game := find_game(slide.game))
    load_link(page, slide.query)
    if page.ignored:
        raise InvalidInput(page.ignored[0])
    for name, known in (("figure", game.figures), ("lesson", game.lessons)):
        ids = [one.id for one in known]
        if name in page.options and page.options[name] not in ids:
            raise InvalidInput(f"{name} = {quoted(page.options[name])} is not one of {', '.join(ids)}.")
    return page


def _lesson_question(page: PageState) -> str:
    """What the slide's lesson asks, unless it has been answered."""
    asking = page.options.get("view") == "lessons" and page.options.get("step") != "answer"
    chosen = asking and page.options.get("lesson")
    return next((lesson.question.replace("*", "") for lesson in page.game.lessons if lesson.id == chosen), "")


def _recipe(page: PageState, slide: Slide) -> Recipe | None:
    """A slide that was written by hand, and names no chart, has its link's figure."""
    game, name, options = page.game, slide.chart, dict(slide.options)
    if not name:
        if page.options.get("view", "figures") != "figures":
            return None
        name, options = page.options.get("figure", game.first_figure), {"pins": page.pins}
        if panel := page.options.get("panel"):
            options["panel"] = read_whole("panel", panel, 0, 99)
    if name not in chart_names(game) or is_live(name):
        return read_recipe(game, name, options)
    return _study_recipe(page, name, options)


def _study_recipe(page: PageState, name: str, options: dict[str, Any]) -> Recipe:
    """A long study's options, within a page's limits. Those that it shares with a sweep are read as such."""
    game = page.game
    scalars = ("output", "swing", "seed", "samples", "y", "contour", "threshold")
    own: dict[str, Any] = {key: options.pop(key) for key in scalars if key in options}
    if not all(isinstance(value, str | int | float) for value in own.values()):
        raise InvalidInput(f"Each of {', '.join(own)} must have one value.")
    read_whole("points", options.get("points", 2), 2, _MAP_POINTS)
    read_whole("samples", own.get("samples", 2), 2, _SAMPLES)
    own |= {key: options.pop(key) for key in ("y_range", "ranges") if key in options}
    if not isinstance(ranges := own.get("ranges", {}), dict):
        raise InvalidInput("ranges must give a range for each key.")
    if ranges:
        from engine.study.distributions import read_uncertain  # SciPy is slow to import

        read_uncertain(page.settings(), ranges)
    if "y" in own:
        read_recipe(game, name, {"x": own["y"], "x_range": own.get("y_range")})
    require_page_ranges(game, own)
    return Recipe(name, {**read_recipe(game, name, options).options, **own})
