import pytest
from pytest import approx

from engine.games.seller_buyer.game import GAME
from engine.games.seller_buyer.paper.findings import (
    buyer_tables,
    comparisons,
    cooperative_tables,
    joint_objective,
    saddle,
    seller_tables,
)
from engine.games.seller_buyer.paper.printed import TABULATED, compare
from engine.games.seller_buyer.paper.weights import from_weight_to_price

from .cases import at, solve


def test_tables_1_and_2_and_example_1_reproduce():
    table = compare(["Table 1", "Table 2", "Example 1"])
    assert len(table) == 67
    assert table["gap"].max() < 0.1


def test_tables_3_and_4_and_example_2_reproduce_as_tabulated_but_for_two_misprints():
    table = compare(["Table 3", "Table 4", "Example 2"], TABULATED)
    assert len(table) == 67
    assert set(table[table["gap"] >= 0.1][["source", "α", "β", "output"]].itertuples(index=False)) == {
        ("Table 3", 2.4, 0.15, "lot_size"),
        ("Table 3", 2.4, 0.15, "demand"),
        ("Table 3", 2.4, 0.15, "buyer_profit"),
        ("Table 4", 1.7, 0.15, "lot_size"),
    }


def test_no_printed_lot_size_follows_equation_9_or_equations_16_to_19():
    table = compare(["Table 3", "Table 4", "Table 5", "Table 6"])
    assert table[table["output"] == "lot_size"]["gap"].min() > 50


def test_only_the_rows_with_the_buyer_leading_have_a_second_reading():
    read_again = {cell.source for cell in GAME.paper.printed if cell.reading == {"lot_rule": "as-tabulated"}}
    assert read_again == {"Table 3", "Table 4", "Example 2"}


def test_the_findings_give_their_numbers():
    expected = {
        seller_tables: ["Of the 60 numbers", "60 agree"],
        buyer_tables: ["R=1.25", "56 agree", "Q=620.2", "has 602.2", "Q=430.9", "425.0", "35.93", "35.94"],
        cooperative_tables: ["prints 0.4709", "238.3", "215.6", "seller 191.7", "buyer 199.5", "earn 247.9"],
        saddle: ["219.10 for", "219.77 at", "219.67 at"],
        comparisons: ["$Q$ is higher, 376.3 against 256.9", "$Q$ is lower, 376.3 against 456.2"],
        joint_objective: ["is 219.10", "give 216.26"],
    }
    for finding in GAME.paper.findings:
        text = finding.evidence().text
        assert [words for words in expected[finding.evidence] if words not in text] == []


def test_the_route_from_the_weight_leads_to_the_price_that_implies_it():
    table = from_weight_to_price(at()).table.set_index("λ")
    assert table.loc[["0.53", "0.525"], "V"].tolist() == approx([2.3055, 3.7338], abs=5e-5)
    assert table.loc[["0.505", "0.51", "0.53", "0.555"], "Check"].tolist() == [
        "not the game's deal",
        "efficient; buyer loses",
        "efficient",
        "V is negative",
    ]
    for weight, price in table.loc[table["Check"].str.startswith("efficient"), "V"].items():
        assert solve(regime="cooperative", agreed_price=price).values["weight"] == approx(float(weight))


@pytest.mark.parametrize(("given", "words"), [({"k": 0}, "no demand"), ({"α": 1.1}, "no maximum")])
def test_the_route_from_the_weight_says_why_it_has_no_table(given, words):
    evidence = from_weight_to_price(at(**given))
    assert evidence.table is None
    assert words in evidence.text


def test_the_lessons_answers():
    answers = {
        lesson.id: lesson.answer(solve(**lesson.settings), solve(**{**lesson.settings, **lesson.change}))
        for lesson in GAME.lessons
    }
    guesses = [lesson.guesses[answers[lesson.id][0]] for lesson in GAME.lessons]
    assert guesses == ["Only the buyer", "Both", "It falls", "Both", "It falls by more than half"]
    assert "rises from 204.2 to 381.0" in answers["who-leads"][1]
    assert max(len(text.split()) for _, text in answers.values()) <= 60


def test_every_preset_has_an_equilibrium():
    assert {solve(**preset).status for preset in GAME.presets.values()} == {"equilibrium"}
