"""Distributions and chances, against delivery's closed form.

Two equal suppliers cost the manufacturer C = 0.2 D + 2 √(h K D). At h = 1 and K = 0.1 that rises with D, so a
quantile of C is C at the same quantile of D.
"""

import numpy as np
import pytest
from scipy import stats

import engine
from engine.core.model import Settings
from engine.games import GAME_IDS, find_model
from engine.study.distributions import read_uncertain

COST = ["total_cost"]
LOG_SD = np.sqrt(np.log(1 + (0.3 / 1.5) ** 2))
FORMS = [
    ((1, 2), stats.uniform(1, 1)),
    ("±10%", stats.uniform(1.35, 0.3)),
    ("triangular(1, 1.2, 2)", stats.triang(0.2, 1, 1)),
    (("normal", 1.5, 0.2), stats.norm(1.5, 0.2)),
    ("lognormal ±20%", stats.lognorm(LOG_SD, scale=1.5 * np.exp(-(LOG_SD**2) / 2))),
    (stats.gamma(30, scale=0.05), stats.gamma(30, scale=0.05)),
    (stats.Normal(mu=1.5, sigma=0.1), stats.norm(1.5, 0.1)),
]


def cost(demand, holding=1, delivery=0.1):
    return 0.2 * demand + 2 * np.sqrt(holding * delivery * demand)


def read(ranges, game="delivery", **settings):
    return read_uncertain(Settings.read(find_model(game), settings), ranges)


@pytest.mark.parametrize(("stated", "known"), FORMS)
def test_each_form_gives_the_closed_forms_distribution_and_chance(stated, known):
    threshold = cost(known.ppf(0.7))
    report = engine.uncertainty(
        "delivery", {"D": stated}, outputs=COST, samples=128, threshold=threshold, D=1.5
    )
    summary, chances = report.tables["summary"].iloc[0], report.table.set_index("outcome")
    assert summary[["5%", "median", "95%"]].tolist() == pytest.approx(
        cost(known.ppf([0.05, 0.5, 0.95])), rel=0.01
    )
    assert summary["mean"] == pytest.approx(known.expect(cost, lb=0), rel=0.002)
    assert chances["chance"].tolist() == pytest.approx([0.3, 0.7, 0], abs=0.01)
    assert chances.loc["above", ["low", "high"]].tolist() == pytest.approx([0.247, 0.359], abs=0.01)
    assert "No draw fell outside what is allowed." in report.notes


@pytest.mark.parametrize(
    ("typed", "plainest"),
    [
        ("+-10%", "±10%"),
        (" +/- 0,5 ", "±0.5"),
        ("Uniform(1,2)", (1, 2)),
        ("1 to 2", (1, 2)),
        ("normal(1,5; 0,1)", "normal(1.5, 0.1)"),
        ("normal 2 10%", "normal(2, 0.2)"),
        (["Normal", "±5 %"], "normal ±5%"),
        (np.array([1, 2]), (1, 2)),
        (None, (0.1, 4)),
    ],
)
def test_a_range_is_recorded_in_a_form_that_reads_back_in(typed, plainest):
    assert read({"D": typed})[1] == read({"demand": plainest})[1] == {"demand": plainest}


@pytest.mark.parametrize(
    ("ranges", "words"),
    [
        ({"D": "gaussian(1, 2)"}, "It must be two ends"),
        ({"D": 3}, "It must be two ends"),
        ({"D": "normal(1)"}, r"normal\(mean, sd\)"),
        ({"D": "normal(1, -1)"}, "an sd above 0"),
        ({"D": "normal(1, x)"}, "demand's sd = 'x' is not a number"),
        ({"D": "lognormal(-1, 1)"}, "a mean and an sd above 0"),
        ({"D": "triangular(1, 3, 2)"}, "numbers that rise"),
        ({"D": "±0%"}, "must be above 0"),
        ({"D": (-1, 1)}, "not allowed"),
        ({"q": "±10%"}, "is 0, so ±10% does not move it"),
        ({"D": stats.gamma}, "valid arguments"),
        ({"D": stats.norm([1, 2])}, "one number"),
        ({"all": (1, 2)}, "around its own value"),
    ],
)
def test_a_range_that_cannot_be_used_says_why(ranges, words):
    with pytest.raises(engine.InvalidInput, match=words):
        read(ranges, guaranteed_margin=0)


def test_draws_outside_what_is_allowed_are_counted_and_left_out_of_the_chance():
    report = engine.uncertainty(
        "delivery", {"D": "normal(0, 1)"}, outputs=COST, samples=64, threshold=cost(1)
    )
    assert report.notes[-1].startswith("64 of the 128 draws fell outside what is allowed. The first: Demand")
    assert report.table["chance"][0] == pytest.approx(2 * stats.norm.sf(1), abs=0.03)


def test_conditions_show_which_values_lead_above_the_threshold():
    ranges = {"guaranteed_margin": "±10%", "h": (0.98, 1.02), "D": (1, 2)}
    report = engine.uncertainty("delivery", ranges, outputs=COST, samples=128, threshold=cost(1.75))
    first = report.tables["conditions"].head(8)
    assert set(first["parameter"]) == {"demand"}
    assert first["chance"].tolist() == pytest.approx([0] * 6 + [1] * 2, abs=0.1)
    chart = report._source[2].chart
    assert [panel.title for panel in chart.panels] == ["Total cost C", "By demand D"]
    assert "100% where demand D is 1.8" in chart.takeaway or "100% where demand D is 1.7" in chart.takeaway


def test_a_draw_without_an_equilibrium_is_on_neither_side():
    table = engine.uncertainty(
        "seller_buyer", {"alpha": (3.4, 3.5)}, outputs=["demand"], samples=8, threshold=0
    ).table
    assert table["draws"].tolist() == [0, 0, 16]


def test_members_with_their_own_values_move_together_and_a_named_one_apart():
    costs = [0.1, 0.11, 0.12, 0.13, 0.14]
    inputs, _ = read({"all": "±10%", "K_2": (1, 2)}, suppliers=5, K=costs, guaranteed_margin=0)
    by_key = {one.key.name: one for one in inputs}
    assert not {"guaranteed_margin", "suppliers"} & set(by_key)
    assert by_key["delivery_cost"].names == tuple(f"delivery_cost_{n}" for n in (1, 3, 4, 5))
    assert by_key["delivery_cost"].values(np.array([1.0]))[0] == pytest.approx(np.delete(costs, 1) * 1.1)


def test_a_count_is_drawn_evenly_among_whole_numbers():
    (one,), _ = read({"suppliers": (2, 4)})
    assert one.values((np.arange(6) + 0.5) / 6).ravel().tolist() == [2, 2, 3, 3, 4, 4]


@pytest.mark.parametrize("game", GAME_IDS)
def test_one_step_varies_every_parameter_and_the_samples_solve_again(game):
    samples = engine.uncertainty(game, "±5%", samples=8).tables["samples"]
    inputs = samples.loc[:, :"status"].drop(columns="status")
    assert inputs.shape[1] > 5
    assert (inputs.max() / inputs.min()).between(1.05, 1.05 / 0.95).all()
    assert (samples["status"] == "equilibrium").any()
    assert engine.batch(game, inputs.head(4))["status"].tolist() == samples["status"].head(4).tolist()


@pytest.mark.parametrize("seed", range(3))
def test_a_parameter_without_effect_is_never_shown_as_leading_there(seed):
    report = engine.uncertainty(
        "seller_buyer", "normal ±10%", outputs=["wholesale_price"], samples=64, seed=seed, threshold=6.72
    )
    titles = [panel.title for panel in report._source[2].chart.panels[1:]]
    assert titles[0] == "By price elasticity α"
    assert set(titles[1:]) <= {"By unit cost C_{S}"}
