"""Per-player and per-period values, edited as tables."""

import pandas as pd
import streamlit as st

from engine import InvalidInput
from engine.core.keys import Key
from engine.core.model import Settings
from engine.core.parameters import Count, Number
from engine.core.text import exact, plain

from ..state.page import PageState
from .text import notices


def member_tables(state: PageState, settings: Settings) -> None:
    if not any(parameter.per for parameter in settings.model.parameters):
        return
    box = st.popover("Edit as a table", key="member-tables", on_change="rerun", width="stretch")
    if box.open:
        layouts = _layouts(settings)
        with box, st.container(width=680):
            title = st.segmented_control(
                "Table",
                list(layouts),
                default=next(iter(layouts)),
                required=True,
                label_visibility="collapsed",
            )
            _editor(state, settings, title, layouts[title])


def _layouts(settings: Settings) -> dict[str, pd.DataFrame]:
    """By title, tables whose cells are flat keys: a row for each member."""
    numbers = [parameter for parameter in settings.model.parameters if isinstance(parameter, Number)]

    def names(group: Count) -> list[str]:
        return [f"{group.member.capitalize()} {n}" for n in range(1, settings.count(group.key) + 1)]

    layouts = {}
    for group in dict.fromkeys(parameter.per[0] for parameter in numbers if len(parameter.per) == 1):
        columns = {plain(Key(p).label): settings.members(p) for p in numbers if p.per == (group,)}
        layouts[group.label] = pd.DataFrame(columns, index=names(group))
    for parameter in (parameter for parameter in numbers if len(parameter.per) == 2):
        rows, across = map(names, parameter.per)
        keys = pd.Series(settings.members(parameter)).to_numpy().reshape(len(rows), -1)
        layouts[parameter.label] = pd.DataFrame(keys, index=rows, columns=across)
    return layouts


def _editor(state: PageState, settings: Settings, title: str, keys: pd.DataFrame) -> None:
    # The editor lays its edits over whatever it is given, so a change made elsewhere needs a new editor.
    widget = f"table-{state.game.id}-{title}-{state.revision}"

    def receive() -> None:
        state.act()
        errors = []
        for row, cells in st.session_state[widget]["edited_rows"].items():
            for column, text in cells.items():
                try:
                    state.change({keys[column].iloc[int(row)]: text or ""}, in_table=True)
                except InvalidInput as error:
                    errors.append(str(error))
        state.kept["table errors"] = (widget, errors)

    texts = keys.map(lambda name: exact(settings.value(name) or 0.0))
    st.data_editor(texts, key=widget, on_change=receive, alt=title)
    owner, errors = state.kept.get("table errors", ("", []))
    notices(errors if owner == widget else [], warning=True, lead="Not applied.")
