"""Every view of every game draws, also when there is no equilibrium to show."""

from dataclasses import replace
from html import unescape

import pytest
from streamlit.testing.v1 import AppTest

from engine.core.display import markup
from engine.core.model import Settings
from engine.core.parameters import Choice
from engine.games import GAME_IDS, find_game
from engine.study.printed import compare_printed
from engine.study.runner import solve_cached
from pages.ui.widgets.results import players_in_words, result_rows

from .apps import APP, address, chart, components, open_page, page_html, run

CHART_VIEWS = [
    {},
    {"present": "1"},
    *({"view": "equilibrium", "tab": tab} for tab in ("chain", "play", "replies", "landscape")),
    {"view": "owner"},
    {"view": "explore", "study": "sensitivity", "sensitivity.points": "51"},
    {"view": "explore", "study": "map", "map.points": "15"},
    {"view": "explore", "study": "tornado"},
    {"view": "explore", "study": "uncertainty", "uncertainty.samples": "64"},
    {"view": "explore", "study": "compare"},
]


def test_the_home_page_shows_each_game_with_its_question():
    html = page_html(run(AppTest.from_file(APP, default_timeout=120)))
    for game in map(find_game, GAME_IDS):
        assert game.question and game.question in unescape(html)


@pytest.mark.parametrize("link", CHART_VIEWS, ids=lambda link: "-".join(link.values()))
@pytest.mark.parametrize("game", GAME_IDS)
def test_each_view_has_its_chart(game, link):
    app = open_page(game, link)
    assert chart(app)["panels"], chart(app)["caption"]
    assert "✓ Equilibrium." in page_html(app)
    assert "Ignored in the link" not in page_html(app)


@pytest.mark.parametrize("link", CHART_VIEWS, ids=lambda link: "-".join(link.values()))
@pytest.mark.parametrize(
    ("game", "values", "verdict"),
    [
        ("seller_buyer", {"price_elasticity": "1.1"}, "No equilibrium."),
        ("delivery", {"suppliers": "1"}, "✓ Equilibrium."),
    ],
)
def test_each_view_copes_with_an_edge(game, values, verdict, link):
    app = open_page(game, values | link)
    assert verdict in page_html(app)
    assert chart(app)["panels"] or chart(app)["caption"]


@pytest.mark.parametrize("game", GAME_IDS)
def test_the_paper_view_has_findings_printed_values_and_the_model(game):
    paper = find_game(game).paper
    findings = page_html(open_page(game, {"view": "paper"}))
    assert findings.count('<h2 class="cg-subheading">') == len(paper.findings) + bool(paper.ours)
    printed = page_html(open_page(game, {"view": "paper", "part": "printed"}))
    assert f"of the {len(paper.printed)} printed values agree" in printed
    assert printed.count("<tr>") == len(paper.printed) + 1
    model = open_page(game, {"view": "paper", "part": "model"})
    assert any("$$" in block.value for block in model.markdown)
    declared = find_game(game).model
    for each in (*declared.parameters, *declared.outputs):
        assert markup(each.meaning) in page_html(model), each.key
    for number in range(1, len(paper.experiments) + 1):
        assert len(open_page(game, {"view": "paper", "part": f"experiment-{number}"}).markdown) >= 2


def test_a_game_needs_no_printed_values_findings_or_lessons(monkeypatch):
    game = find_game("delivery")
    paper = replace(game.paper, printed=(), findings=(), experiments=())
    bare = replace(game, paper=paper, lessons=())
    monkeypatch.setattr("engine.games.delivery.game.GAME", bare)
    assert compare_printed(bare).empty
    assert list(compare_printed(bare)) == list(compare_printed(game))
    assert chart(open_page("delivery"))["panels"]
    assert "is not one of findings, model." in page_html(
        open_page("delivery", {"view": "paper", "part": "printed"})
    )
    assert "no lessons" in page_html(open_page("delivery", {"view": "lessons"}))


@pytest.mark.parametrize("game", GAME_IDS)
def test_every_parameter_has_a_control(game):
    app = open_page(game)
    for section in app.sidebar.expander:
        app.session_state[f"section-{game}-{section.label}"] = True
    sliders = components(run(app), "slider")
    for parameter in find_game(game).model.parameters:
        if isinstance(parameter, Choice):
            assert app.selectbox(parameter.key).value == parameter.default
        else:
            assert {parameter.key, f"{parameter.key}_1", f"{parameter.key}_1_1"} & set(sliders), parameter.key
    for name, slider in sliders.items():
        steps = (slider["mark"] - slider["low"]) / slider["step"]
        assert slider["log"] or steps == pytest.approx(round(steps), abs=1e-9), name
        assert slider["value"] == slider["mark"]


@pytest.mark.parametrize("game", GAME_IDS)
def test_each_lesson_asks_then_answers_and_gives_the_settings_back(game):
    declared = find_game(game)
    app = open_page(game, {"view": "lessons"})
    for lesson in declared.lessons:
        run(app.button(f"start-{lesson.id}").click() and app)
        assert app.radio[0].options == list(lesson.guesses)
        run(next(button for button in app.button if button.label == "Show the answer").click() and app)
        assert "The answer:" in page_html(app)
        assert chart(app)["panels"]
        assert "is not drawn" not in chart(app)["caption"]
        assert lesson.question in [block.value for block in app.markdown]
        assert '<table class="cg-changes">' in page_html(app), lesson.id
        run(next(button for button in app.button if button.label == "Leave the lesson").click() and app)
        assert list(app.query_params) == ["view"]


def press(app, label):
    return run(next(button for button in app.button if button.label == label).click() and app)


def test_an_answer_keeps_the_guess_marks_the_change_and_leads_to_the_next_lesson():
    first, second = find_game("delivery").lessons[:2]
    app = open_page("delivery", {"view": "lessons", "demand": "2"})
    run(app.button(f"start-{first.id}").click() and app)
    app.radio[0].set_value(first.guesses[0])
    html = page_html(press(app, "Show the answer"))
    assert f"You predicted “{first.guesses[0]}”" in html
    assert "<td>0.5162</td><td>0.7943</td>" in html
    assert "Before" in str(chart(app)["panels"])
    assert press(app, "Next lesson").radio[0].options == list(second.guesses)
    assert address(press(app, "Leave the lesson")) == {"view": "lessons", "demand": "2"}


def test_members_with_the_same_result_share_a_row():
    settings = Settings.read(find_game("delivery").model, {"suppliers": 8})
    solution = solve_cached(settings)
    players = players_in_words(settings, solution)
    assert list(players["who"]) == ["Manufacturer", "Suppliers 1 and 2", "Suppliers 3–8"]
    assert set(players["could gain"]) == {"0"}
    rows = result_rows(settings, "price", [solution])
    assert [(label.partition(", ")[2], value) for label, (value,) in rows] == [
        ("suppliers 1 and 2", "0.3000"),
        ("suppliers 3–8", "0.4465"),
    ]


@pytest.mark.parametrize("game", GAME_IDS)
def test_play_a_player_opens_with_a_move_that_loses(game):
    app = open_page(game, {"view": "equilibrium", "tab": "play"})
    move = components(app, "slider")["play-move"]
    assert move["value"] != move["mark"]
    gains = chart(app)["panels"][1]["data"][0]["x"]
    assert min(gains) < 0


def test_a_link_can_put_the_player_back_at_the_equilibrium():
    link = {"view": "equilibrium", "tab": "play", "play.frequency_1": "mark"}
    assert not any(chart(open_page("delivery", link))["panels"][1]["data"][0]["x"])


def test_a_link_enlarges_a_panel_and_names_one_that_is_not_there():
    whole = chart(open_page("delivery"))["panels"]
    assert chart(open_page("delivery", {"panel": "1"}))["panels"] == [whole[1]]
    app = open_page("delivery", {"panel": "9"})
    assert chart(app)["panels"] == whole
    assert "panel = '9' is not one of" in page_html(app)
