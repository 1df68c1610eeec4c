import pytest
from pytest import approx

from engine.games.competing_sellers.game import GAME
from engine.games.competing_sellers.paper.text import list_equilibria

from .cases import CYCLING, at, solve

FINDINGS = GAME.paper.findings


@pytest.mark.parametrize(
    ("finding", "expected"),
    [
        (FINDINGS[0], ["**670.49**", "**67.06**", "ratio is 10.00"]),
        (FINDINGS[1], ["**17.04**", "**10.142**", "7 of the 9 rows"]),
        (FINDINGS[2], ["from 25 to 96.5", "**4.2616**", "**4.012**"]),
        (FINDINGS[3], ["8 of the 9 rows", "β = 0.3 implies **β = 0.5**", "At β = 0.5 and 0.6", "of 1000"]),
        (FINDINGS[4], [f"${symbol}$ falls in print and falls here" for symbol in "PMV"]),
        (FINDINGS[4], ["$M$ rises in print and rises here", "$V$ falls then rises in print and falls here"]),
        (FINDINGS[5], ["all 9 rows below to within **0.0011**", "**5.5116**", "**1790.66**"]),
        (FINDINGS[6], ["**1.715** and **1.5**", "**1.352**"]),
    ],
)
def test_the_findings_give_their_numbers(finding, expected):
    text = finding.evidence().text
    assert [words for words in expected if words not in text] == []


def test_every_printed_value_has_a_computed_one_and_no_price_or_profit_is_reproduced():
    assert len(GAME.paper.printed) == 51
    solutions = {}
    for cell in GAME.paper.printed:
        if (point := at(**cell.settings)) not in solutions:
            solutions[point] = solve(**cell.settings)
        assert solutions[point].values[cell.output] != approx(float(cell.text), rel=0.01)


def test_the_page_says_that_the_price_rule_is_ours():
    assert "the paper leaves it open" in GAME.model.output_keys.read("wholesale_price").explained
    assert "our completion" in GAME.paper.verdict
    assert "Our completion" in GAME.paper.model
    assert len(GAME.summary) <= 130


def test_each_displayed_formula_has_its_dollar_signs_on_lines_of_their_own():
    assert {line for line in GAME.paper.model.splitlines() if "$$" in line} == {"$$"}


def test_both_equilibria_of_the_stated_market_are_tabulated():
    table = list_equilibria(at(market_size=3500)).table
    assert table["In"].tolist() == ["sellers 1–4", "sellers 1–3"]
    second = table.iloc[1]
    assert [second["Total D"] / 3, *second[["V", "P", "M"]], second["Sellers' profit"] / 3] == approx(
        [36.45, 2.06, 7.40, 0.65, 8.07], abs=0.005
    )
    assert second["Buyer's profit"] == approx(439.09, abs=0.005)


def test_with_no_equilibrium_the_table_gives_way_to_the_reason():
    evidence = list_equilibria(at(**CYCLING))
    assert evidence.table is None
    assert "Whichever sellers are in" in evidence.text


def test_the_lessons_answers():
    guesses = [
        lesson.guesses[lesson.answer(solve(**lesson.settings), solve(**lesson.settings | lesson.change))[0]]
        for lesson in GAME.lessons
    ]
    assert guesses == [
        "The price falls, and profits by over twice that share",
        "It falls",
        "It rises",
        "It shrinks, but some is still lost",
    ]


def test_only_the_cycling_preset_has_no_equilibrium():
    statuses = {name: solve(**preset).status for name, preset in GAME.presets.items()}
    assert statuses.pop("Replies that cycle") == "no-equilibrium"
    assert set(statuses.values()) == {"equilibrium"}
