import pytest
from pytest import approx

from engine.core.solving import solve
from engine.games.three_level.game import GAME
from engine.games.three_level.paper.printed import printed_rows

from .support import settings


@pytest.fixture(scope="module")
def findings():
    return [finding.evidence() for finding in GAME.paper.findings]


def test_every_cell_of_table_1_is_kept():
    assert len(GAME.paper.printed) == 4 * 21
    assert [row.name for row in printed_rows()] == ["Base", "e₁ = 1920", "S_m = 1500", "c_s1 = 1.395"]


def test_table_1_is_not_an_equilibrium(findings):
    table = findings[0].table.set_index("Firm")
    assert table["Gain, base row"].to_dict() == approx(
        {
            "Supplier 1": 512_000, "Supplier 2": 245_000, "Supplier 3": 14_000, "Manufacturer": 353_000,
            "Retailer 1": 0, "Retailer 2": 0,
        },
        abs=500,
    )  # fmt: skip
    assert table.loc["Supplier 1", "Profit at the base row"] == approx(255_000, abs=500)
    assert (table.loc["Manufacturer"].iloc[1:] > 300_000).all()
    assert "**511,976**" in findings[0].text


def test_the_nested_algorithm_leaves_the_printed_point_for_the_equilibrium(findings):
    path, equilibrium = findings[1].chart.panels[0].marks[:2]
    assert path.y[0] == approx(102.20)
    assert path.y[-1] == approx(equilibrium.y[0], rel=1e-4)
    assert "equation 25 gives 0.1692" in findings[1].text


def test_printed_profits_follow_only_with_k_swapped(findings):
    table = findings[2].table
    others = table[~table["Firm"].str.startswith("Supplier")]
    assert list(table["With k and 1/k swapped"]) == approx(list(table["Printed profit"]), rel=0.006)
    assert (others["As stated"] > 1.03 * others["Printed profit"]).all()
    assert "$k$ = 5 and 12" in findings[2].text


def test_only_the_corrected_equation_31_maximises_the_payoff(findings):
    table = findings[3].table
    assert list(table["Corrected"]) == approx(list(table["Search of payoff (7)"]), abs=1e-4)
    assert (table["Corrected"] - table["Equation 31 as printed"] > 0.5).all()


def test_the_conclusions_that_hold_and_those_that_do_not(findings):
    table = findings[4].table.set_index(["Row", "Firm"]).sort_index()
    ours, theirs = table["Change at equilibrium"], table["Printed change in profit"]
    assert ours["e₁ = 1920", "Retailer 1"] < 0 < ours["e₁ = 1920", "Retailer 2"]
    assert (ours["c_s1 = 1.395"] < 0).all()
    assert ours["c_s1 = 1.395"].idxmin() == "Supplier 1"
    assert theirs["c_s1 = 1.395"].filter(like="Supplier").idxmax() == "Supplier 1"
    assert (ours["S_m = 1500"] < 0).all()
    assert theirs["S_m = 1500", "Supplier 3"] > 0
    assert "by 0.0006, 0.0476 and 0.0014 years" in findings[4].text


def test_dearer_setups_cut_product_2_and_help_suppliers_only_at_steps(findings):
    text = findings[4].text
    assert "Three do not" in text
    assert "by 249 units a year. At the equilibria its output falls a little, by 6.2." in text
    assert "2 bring some supplier a gain, of at most 121, and a whole number steps in 2 of those" in text


def test_the_barred_move_is_priced(findings):
    assert "earns 95,195" in findings[5].text
    assert "**125,340**" in findings[5].text


def test_the_cycle_can_fall_where_a_whole_number_steps():
    before, after = (solve(settings(price_sensitivity_1=value)).values for value in (1850, 1860))
    assert after["retailer_deliveries_1"] < before["retailer_deliveries_1"]
    assert after["cycle_time"] < before["cycle_time"]


@pytest.mark.parametrize(
    ("index", "guess", "number"),
    [
        (0, "It rises", "755,100"),
        (1, "Supplier 1", "31,630"),
        (2, "It falls", "charges 16.00"),
        (3, "They fall", "from 108.7 to 81.49"),
    ],
)
def test_lessons(index, guess, number):
    lesson = GAME.lessons[index]
    start = settings(**lesson.settings)
    right, text = lesson.answer(solve(start), solve(start.change(lesson.change)))
    assert lesson.guesses[right] == guess
    assert number in text
    assert len(text.split()) <= 60
