"""Short lessons: predict, then see."""

from collections.abc import Sequence
from functools import lru_cache

import streamlit as st

from engine.charts.comparison import compared, shown
from engine.charts.one_owner import ONE_OWNER
from engine.charts.recipes import Recipe, find_figure
from engine.core.display import markup
from engine.core.figures import SweepFigure
from engine.core.game import Game, Lesson
from engine.core.model import Settings
from engine.study.runner import solve_cached

from ..state.page import PageState, lesson_values
from ..widgets import options
from ..widgets.charts import Page, show_recipe
from ..widgets.parameters import control
from ..widgets.results import result_rows
from ..widgets.text import notices, paragraph

_MOVED = "Not the lesson's settings."
_MOST_PANELS, _MOST_CHANGES, _MOST_DECISIONS = 2, 6, 4  # that fit beside the words


def show(page: Page) -> None:
    state = page.state
    lessons = {lesson.id: lesson for lesson in state.game.lessons}
    chosen = options.current(state, "lesson", dict.fromkeys(["", *lessons], ""))
    if not lessons:
        paragraph("This game has no lessons.")
    if not chosen:
        for lesson in lessons.values():
            with st.container(border=True, horizontal=True, wrap=False, vertical_alignment="center"):
                st.markdown(f"**{lesson.title}**  \n{lesson.question}", width="stretch")
                st.button("Start", key=f"start-{lesson.id}", on_click=_start, args=(state, lesson))
        return
    lesson = lessons[chosen]
    answered = options.current(state, "step", {"question": "", "answer": ""}) == "answer"
    _show_bar(page, lesson, answered)
    with st.container(key="lesson"):
        (_answer if answered else _question)(page, lesson)


def _show_bar(page: Page, lesson: Lesson, answered: bool) -> None:
    state, lessons = page.state, page.state.game.lessons
    values = lesson_values(state.game, lesson, answered=answered)
    moved = page.problem is not None or page.settings != Settings.resolve(state.game.model, values)
    with st.container(key="lesson-bar", horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.markdown(f"**{lesson.title}**", width="stretch")
        # Always laid out, so that nothing shifts under a held slider.
        hidden = "" if moved else ' style="visibility:hidden"'
        st.html(f'<p class="cg-moved"{hidden}>{_MOVED}</p>', width="content")
        st.button("Restore its settings", on_click=state.load, args=(values,), disabled=not moved)
        st.button("Leave the lesson", on_click=_leave, args=(state,))
        if answered and (later := lessons[lessons.index(lesson) + 1 :]):
            st.button("Next lesson", type="primary", on_click=_start, args=(state, later[0]))
        elif answered:
            st.button("All lessons", type="primary", on_click=_leave, args=(state,))


def _question(page: Page, lesson: Lesson) -> None:
    def reveal() -> None:
        state = page.state
        state.kept["guess"] = (lesson.id, st.session_state[f"guess-{lesson.id}"])
        state.load(lesson.settings)
        state.change(lesson.change)
        state.choose("step", "answer")

    words, picture = st.columns([2, 3], gap="medium")
    with words:
        st.markdown(lesson.question)
        st.radio("Your prediction", lesson.guesses, index=None, key=f"guess-{lesson.id}")
        st.button("Show the answer", type="primary", on_click=reveal)
    with picture:
        show_recipe(page, Recipe("chain"))


def _answer(page: Page, lesson: Lesson) -> None:
    state = page.state
    right, explanation, changes = _explain(state.game, lesson.id)
    asked, guess = state.kept.get("guess", ("", None))
    if asked != lesson.id or guess is None:
        lead = "The answer:"
    elif guess == lesson.guesses[right]:
        lead = "You were right:"
    else:
        lead = f"You predicted “{guess.rstrip('.')}”. The answer:"
    words, picture = st.columns([3, 4], gap="small")
    with words:
        with st.container(key="lesson-question"):
            st.markdown(lesson.question)
        with st.container(key="lesson-answer", gap="xsmall"):
            notices([lesson.guesses[right]], lead=lead)
            if changes:
                st.html(changes)
            st.markdown(explanation)
        with st.container(gap="xxsmall"):
            for key in map(state.game.model.parameter_keys.read, lesson.sliders):
                if page.settings.has(key):
                    control(state, page.settings, key, place="lesson-")
    with picture:
        show_recipe(page, _recipe(state.game, lesson), subject=lesson.id)


def _recipe(game: Game, lesson: Lesson) -> Recipe:
    """Of a figure with many panels, the one that has the first marked output."""
    if lesson.figure == ONE_OWNER:
        return Recipe(ONE_OWNER, {"x": "", "panel": 0})
    chosen: dict[str, object] = {"before": dict(lesson.settings)}
    figure = find_figure(game, lesson.figure)
    if isinstance(figure, SweepFigure) and len(figure.plots) > _MOST_PANELS:
        read = game.model.output_keys.read
        panels = [
            index
            for mark in lesson.marks
            for index, plot in enumerate(figure.plots)
            if any(read(name).declared is read(mark).declared for name in plot.outputs)
        ]
        chosen["panel"] = panels[0] if panels else 0
    return Recipe(lesson.figure, chosen)


@lru_cache(maxsize=32)
def _explain(game: Game, lesson_id: str) -> tuple[int, str, str]:
    """The right guess, the reason in Markdown, and the numbers before and after in HTML."""
    lesson = next(lesson for lesson in game.lessons if lesson.id == lesson_id)
    start = Settings.read(game.model, lesson.settings)
    end = start.change(lesson.change)
    before, after = (solve_cached(settings.for_outputs(lesson.marks)) for settings in (start, end))
    larger = max(end, start, key=lambda settings: len(settings.output_names))
    if lesson.figure == ONE_OWNER and not lesson.change:
        return *lesson.answer(before, after), _owners_changes(end)
    rows = [row for name in lesson.marks for row in result_rows(larger, name, [before, after])]
    return *lesson.answer(before, after), _changes(rows, "Before", "After")


def _owners_changes(settings: Settings) -> str:
    solution = solve_cached(settings.with_owner())
    rows = compared(
        settings, solution.values, solution.owner.values if solution.owner else {}, _MOST_DECISIONS
    )
    return _changes(
        [(row.label, (shown(row.apart), shown(row.owned))) for row in rows], "Equilibrium", "One owner"
    )


def _changes(rows: Sequence[tuple[str, Sequence[str]]], first: str, second: str) -> str:
    body = "".join(
        f'<tr><th scope="row">{markup(label)}</th><td>{old}</td><td>{new}</td></tr>'
        for label, (old, new) in rows[:_MOST_CHANGES]
    )
    head = f'<tr><td></td><th scope="col">{first}</th><th scope="col">{second}</th></tr>'
    return body and f'<table class="cg-changes"><thead>{head}</thead><tbody>{body}</tbody></table>'


def _start(state: PageState, lesson: Lesson) -> None:
    if "lesson" not in state.options:
        state.kept["before the lesson"] = state.values
    state.kept.pop("guess", None)
    state.load(lesson.settings)
    state.choose("lesson", lesson.id)
    state.choose("step", "")


def _leave(state: PageState) -> None:
    state.load(state.kept.pop("before the lesson", {}))
    state.choose("lesson", "")
    state.choose("step", "")
