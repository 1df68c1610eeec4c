"""Short lessons: predict, then see."""

from functools import lru_cache

import streamlit as st

from engine.charts.recipes import Recipe
from engine.core.game import Game, Lesson
from engine.core.model import Settings
from engine.study.runner import solve_cached

from ..state.page import PageState, lesson_values
from ..widgets import options
from ..widgets.charts import Page, show_recipe
from ..widgets.parameters import control
from ..widgets.text import notices, paragraph

_MOVED = "The text is for the lesson's settings, not yours."


def show(page: Page) -> None:
    state = page.state
    lessons = {lesson.id: lesson for lesson in state.game.lessons}
    chosen = options.current(state, "lesson", dict.fromkeys(["", *lessons], ""))
    if not lessons:
        paragraph("This game has no lessons.")
    if not chosen:
        for lesson in lessons.values():
            with st.container(border=True, gap="xsmall"):
                st.markdown(f"**{lesson.title}**\n\n{lesson.question}")
                st.button("Start", key=f"start-{lesson.id}", on_click=_start, args=(state, lesson))
        return
    lesson = lessons[chosen]
    answered = options.current(state, "step", {"question": "", "answer": ""}) == "answer"
    values = lesson_values(state.game, lesson, answered=answered)
    moved = page.problem is not None or page.settings != Settings.resolve(state.game.model, values)
    with st.container(key="lesson-bar", horizontal=True, vertical_alignment="center"):
        st.markdown(f"**{lesson.title}**", width="stretch")
        # Always laid out, so that nothing shifts under a held slider.
        hidden = "" if moved else ' style="visibility:hidden"'
        st.html(f'<p class="cg-moved"{hidden}>{_MOVED}</p>', width="content")
        st.button("Restore its settings", on_click=state.load, args=(values,), disabled=not moved)
        st.button("Leave the lesson", on_click=_leave, args=(state,))
    (_answer if answered else _question)(page, lesson)


def _question(page: Page, lesson: Lesson) -> None:
    def reveal() -> None:
        state = page.state
        state.kept["guess"] = (lesson.id, st.session_state[f"guess-{lesson.id}"])
        state.load(lesson.settings)
        state.change(lesson.change)
        state.choose("step", "answer")

    words, picture = st.columns(2, gap="medium")
    with words:
        st.markdown(lesson.question)
        st.radio("Your prediction", lesson.guesses, index=None, key=f"guess-{lesson.id}")
        st.button("Show the answer", type="primary", on_click=reveal)
    with picture:
        show_recipe(page, Recipe("chain"))


def _answer(page: Page, lesson: Lesson) -> None:
    state = page.state
    right, explanation = _explain(state.game, lesson.id)
    asked, guess = state.kept.get("guess", ("", None))
    if asked != lesson.id or guess is None:
        lead = "The answer:"
    else:
        lead = "You were right:" if guess == lesson.guesses[right] else "Not what you predicted. The answer:"
    with st.container(key="lesson-answer", gap="xsmall"):
        notices([lesson.guesses[right]], lead=lead)
        st.markdown(explanation)
    keys = [state.game.model.parameter_keys.read(name) for name in lesson.sliders]
    for column, key in zip(st.columns(max(len(keys), 2), gap="medium"), keys, strict=False):
        if page.settings.has(key):
            with column:
                control(state, page.settings, key, place="lesson-")
    show_recipe(page, Recipe(lesson.figure))


@lru_cache(maxsize=32)
def _explain(game: Game, lesson_id: str) -> tuple[int, str]:
    lesson = next(lesson for lesson in game.lessons if lesson.id == lesson_id)
    before = Settings.read(game.model, lesson.settings)
    return lesson.answer(solve_cached(before), solve_cached(before.change(lesson.change)))


def _start(state: PageState, lesson: Lesson) -> None:
    state.kept["before the lesson"] = state.values
    state.load(lesson.settings)
    state.choose("lesson", lesson.id)
    state.choose("step", "")


def _leave(state: PageState) -> None:
    state.load(state.kept.pop("before the lesson", {}))
    state.choose("lesson", "")
    state.choose("step", "")
