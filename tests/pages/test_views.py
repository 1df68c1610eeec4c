"""Every view of every game draws, also when there is no equilibrium to show."""

from dataclasses import replace

import pytest
from streamlit.testing.v1 import AppTest

from engine.core.parameters import Choice
from engine.games import GAME_IDS, find_game
from engine.study.printed import compare_printed

from .apps import APP, chart, components, open_page, page_html, run

CHART_VIEWS = [
    {},
    {"present": "1"},
    *({"view": "equilibrium", "tab": tab} for tab in ("chain", "play", "replies", "landscape")),
    {"view": "explore", "study": "sensitivity", "sensitivity.points": "51"},
    {"view": "explore", "study": "map", "map.points": "15"},
    {"view": "explore", "study": "tornado"},
    {"view": "explore", "study": "uncertainty", "uncertainty.samples": "64"},
    {"view": "explore", "study": "compare"},
]


def test_the_home_page_shows_each_game_with_its_chain():
    html = page_html(run(AppTest.from_file(APP, default_timeout=120)))
    assert html.count("data:image/svg+xml") == len(GAME_IDS) == 5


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
        run(next(button for button in app.button if button.label == "Leave the lesson").click() and app)
        assert list(app.query_params) == ["view"]
