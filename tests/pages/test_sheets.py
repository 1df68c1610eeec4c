"""Sheets that are opened as a scenario, or loaded from Your table."""

import pytest

from .apps import address, open_page, page_html, run

BATCH = {"view": "explore", "study": "batch"}
SUPPLIERS = "Supplier,K\nNorth,0.1\nSouth,0.3\nEast,0.2"


def opened(text, game="delivery", link=None, name="plan.csv"):
    app = open_page(game, {"view": "lessons", **(link or {})})
    app.session_state["scenario"] = True
    run(app).file_uploader(key="scenario-file").upload(name, text.encode())
    app.session_state["scenario"] = True
    return run(app)


def in_batch(text):
    app = open_page("delivery", BATCH)
    app.file_uploader(key="batch-file").upload("plan.csv", text.encode())
    return run(app)


def values(app, game="delivery"):
    return app.session_state["page states"][game].values


def load_buttons(app):
    return [button for button in app.button if button.label == "Load into the sliders"]


@pytest.mark.parametrize(
    ("game", "text", "loaded"),
    [
        ("make_to_order", "Period,Season factor\n1,1\n2,0.7\n3,1.4", {"periods": 3, "season_2": 0.7}),
        ("competing_sellers", "Seller,Unit cost\nA,1.6\nB,1.3", {"unit_cost_1": 1.6, "unit_cost_2": 1.3}),
        ("three_level", "Retailer,A,B,C\nCapacity,4e5,5e5,6e5", {"retailers": 3, "capacity_3": 6e5}),
        ("seller_buyer", "Market size;5000\nHolding rate;12%", {"market_size": 5000, "holding_rate": 0.12}),
    ],
)
def test_a_sheet_opens_in_every_game(game, text, loaded):
    app = opened(text, game)
    assert loaded.items() <= values(app, game).items()
    assert "Opened plan.csv." in page_html(app)


def test_a_sheet_sets_only_what_it_names_and_says_what_it_ignored():
    app = opened("K,0.3\ndemnd,5\nn,3", link={"demand": "2", "delivery_cost_2": "0.4"})
    assert values(app) == {"demand": 2, "delivery_cost": 0.3, "suppliers": 3}
    assert "Did you mean demand?" in page_html(app)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("name,K\na,0.1\nb,0.3", "It has 2 scenarios"),
        ("h,3\nK_3,0.3", "names supplier 3, but suppliers = 2"),
        ("h,3\nLowest frequency,5", "min_frequency"),
        ("Supplier,K\n" + "".join(f"{n},0.2\n" for n in range(1, 14)), "more than a page shows"),
        ("h;1.500\nK;1", "choose the decimal mark in Explore"),
        ("name,K\nbase,", "No parameter in it has a value"),
        ('\ufeff {"version": 1', "not valid JSON"),
    ],
)
def test_a_sheet_that_cannot_be_opened_changes_nothing(text, cause):
    app = opened(text, link={"demand": "2"})
    assert values(app) == {"demand": 2}
    assert "your settings are unchanged" in page_html(app)
    assert cause in page_html(app)


def test_members_are_offered_as_one_game_and_solved_apart_on_request():
    app = in_batch(SUPPLIERS)
    assert "3 rows" not in page_html(app)
    next(toggle for toggle in app.toggle if "separate game" in toggle.label).set_value(True)
    assert "3 rows: 3 " in page_html(run(app))
    assert "rows=" not in page_html(app)
    load_buttons(app)[0].click()
    assert address(run(app))["delivery_cost_2"] == "0.3"


def test_scenarios_are_not_offered_and_their_faults_name_no_flag():
    app = in_batch("name;D\na;1.500\nb;2")
    assert not load_buttons(app)
    assert "choose the decimal mark." in page_html(app)
