"""Who gets what, and why nobody deviates."""

import time

import streamlit as st

from engine import InvalidInput
from engine.charts.play import MOVE_LIMIT, default_start, opening_move
from engine.charts.recipes import Recipe
from engine.core.numbers import read_number
from engine.core.play import Decision
from engine.core.text import exact
from engine.study.replies import Playground, playground
from engine.study.runner import solve_cached

from ..state.page import PageState
from ..widgets import options
from ..widgets.charts import Page, show_recipe
from ..widgets.components import Scale, slider
from ..widgets.results import outputs_in_words, players_in_words
from ..widgets.text import hint, paragraph, subheading, table

TABS = {
    "chain": "Who gets what",
    "play": "Play a player",
    "replies": "Best replies",
    "landscape": "Payoff map",
}
_SECONDS_A_MOVE = 0.7
_AT_MARK = "mark"  # in a link, a slider that follows its mark although it opens elsewhere


def show(page: Page) -> None:
    tab = options.pick(page.state, "tab", "Topic", TABS, kind="pills")
    if tab == "chain":
        _who_gets_what(page)
        return
    controls = st.container()
    try:
        ground = None if page.problem else playground(page.state.game, page.settings)
    except InvalidInput:
        ground = None
    if ground is None:
        show_recipe(page, Recipe(tab))  # which says why there is nothing to play
    elif tab == "play":
        with controls:
            recipe = _play_controls(page.state, ground)
        show_recipe(page, recipe, subject=recipe.options["decision"])
    else:
        with controls:
            recipe = _pair_controls(page.state, ground, tab)
        show_recipe(
            page, recipe, subject=(recipe.options.get("first"), recipe.options.get("second")), ghosts=False
        )


def _who_gets_what(page: Page) -> None:
    picture, figures = st.columns([4, 3], gap="medium")
    with picture:
        show_recipe(page, Recipe("chain"))
    if page.problem or not (solution := solve_cached(page.settings)).values:
        return
    with figures, st.container(key="why"):
        subheading(f"Why is this an {solution.verdict.lower()}?")
        paragraph(
            "Because no other deal is better for one side without being worse for the other."
            if any(criterion.kind == "pareto" for criterion in solution.criteria.values())
            else "Because nobody who is free to choose would do better by choosing differently on their own."
        )
        table(players_in_words(page.settings, solution), "Players")
        hint(
            f"We searched the players' other choices. {solution.checked} A gain below a millionth of the "
            "payoffs' size counts as 0. Try to do better in Play a player."
        )
    subheading("All the results")
    table(outputs_in_words(page.settings, solution), "All outputs")


def _labels(ground: Playground) -> dict[str, str]:
    return {d.key: f"{ground.players[d.player].label}: {d.label}" for d in ground.play.decisions}


def _play_controls(state: PageState, ground: Playground) -> Recipe:
    left, right = st.columns(2, vertical_alignment="bottom")
    with left:
        decision = ground.decision(
            options.pick(state, "play.decision", "Player and decision", _labels(ground))
        )
    name, opening = f"play.{decision.key}", opening_move(ground, decision)
    with right:
        value = _move(state, name, "value", decision, decision.value, "", "the equilibrium", opening)
    return Recipe("play", {"decision": decision.key, "value": value})


def _move(
    state: PageState,
    name: str,
    option: str,
    decision: Decision,
    mark: float,
    lead: str,
    mark_name: str,
    opening: float | None = None,
) -> float:
    """A slider for a decision. It sets a recipe's ``option``, and starts at ``opening`` or ``mark``."""
    span = decision.span
    at_mark = state.options.get(name) == _AT_MARK
    usual, resting = (mark, "") if opening is None else (opening, _AT_MARK)
    value = mark if at_mark else options.number(state, name, usual, span.low, span.high)
    rounded = float(f"{mark:.5g}")

    def apply(typed: object) -> None:
        number = read_number(decision.label, typed)
        if not span.low - 1e-4 * abs(span.low) <= number <= span.high + 1e-4 * abs(span.high):
            raise InvalidInput(f"Choose a value from {span.low:.5g} to {span.high:.5g}.")
        inside = min(max(number, span.low), span.high)
        state.choose(
            name, resting if number == rounded else exact(round(inside) if decision.whole else inside)
        )

    scale = Scale(
        key=f"option:{option}",
        label=lead + decision.label,
        span=span,
        whole=decision.whole,
        mark=rounded,
        mark_name=mark_name,
        exact_mark=float(mark),
    )
    slider(state, name.rpartition(".")[0].replace(".", "-") + "-move", scale, float(f"{value:.5g}"), apply)
    return float(value)


def _pair_controls(state: PageState, ground: Playground, tab: str) -> Recipe:
    pair = (tab == "landscape" and ground.landscape_pair()) or ground.reply_pair()
    if pair is None:
        return Recipe(tab)
    labels = _labels(ground)
    left, right, *more = st.columns([3, 3, 3] if tab == "replies" else 2)
    with left:
        first = options.pick(state, f"{tab}.first", "Across", labels, pair[0].key)
    others = {key: label for key, label in labels.items() if key != first}
    with right:
        second = options.pick(
            state, f"{tab}.second", "Up", others, pair[1 if first != pair[1].key else 0].key
        )
    if tab == "landscape":
        return Recipe(tab, {"first": first, "second": second})
    decisions = ground.decision(first), ground.decision(second)
    start: list[float] = []
    for column, axis, decision, usual in zip(
        (left, right), "xy", decisions, default_start(*decisions), strict=True
    ):
        name, option = f"replies.{axis}.{decision.key}", f"start.{len(start)}"
        with column:
            start.append(_move(state, name, option, decision, usual, "Start: ", "the usual start"))
    with more[0]:
        moves = _stepper(state)
    return Recipe(tab, {"first": first, "second": second, "start": start, "moves": moves})


def _stepper(state: PageState) -> int:
    moves = int(options.number(state, "replies.moves", 0, 0, MOVE_LIMIT))
    playing = state.kept.get("playing", False) and moves < MOVE_LIMIT // 2

    def go(to: int, *, play: bool = False) -> None:
        state.act()
        state.choose("replies.moves", str(to), "0")
        state.kept["playing"], state.kept["moved at"] = play, time.monotonic()

    paragraph(f"Replies made: {moves}")
    with st.container(horizontal=True):
        st.button("Step", on_click=go, args=(moves + 1,), disabled=moves >= MOVE_LIMIT)
        if playing:
            st.button("Pause", on_click=go, args=(moves,))
        else:
            st.button(
                "Play", on_click=go, args=(moves if moves < MOVE_LIMIT // 2 else 0,), kwargs={"play": True}
            )
        st.button("Restart", on_click=go, args=(0,), disabled=not moves)

    @st.fragment(run_every=_SECONDS_A_MOVE)
    def advance() -> None:
        if time.monotonic() - state.kept["moved at"] > _SECONDS_A_MOVE * 0.9:
            go(moves + 1, play=True)
            st.rerun()

    if playing:
        advance()
    return moves
