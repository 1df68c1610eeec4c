import numpy as np
import pytest
from pytest import approx

from engine import InvalidInput
from engine.core.charts import Band, Surface
from engine.core.model import Batch
from engine.core.owning import one_owner
from engine.core.solution import Candidate
from engine.core.solving import solve_all
from engine.games.seller_buyer.game import GAME
from engine.games.seller_buyer.paper.weights import from_weight_to_price

from .cases import at, random_settings, solve
from .literal import profits

FREE_GOODS = {"revenue_share": 0.95, "order_cost": 200}
KEYS = ("wholesale_price", "retail_price", "marketing", "lot_size", "seller_profit", "buyer_profit")


def draw(figure, **given):
    return next(each for each in GAME.figures if each.id == figure).draw(at(**given), solve(**given))


def with_response(s, wholesale, lot):
    alpha, beta = s["price_elasticity"], s["marketing_elasticity"]
    scale = (wholesale + s["order_cost"] / lot) / (alpha - beta - 1)
    price, marketing = alpha * scale / (1 - s["revenue_share"]), beta * scale / (1 - s["marketing_share"])
    return price, marketing, wholesale, lot


@pytest.mark.parametrize(
    ("revenue", "marketing", "expected", "efficiency"),
    [
        (0, 0.3, (7.0707, 22.3834, 2.8214, 233.98, 69.611, 190.328), 0.5463),
        (0.2, 0, (3.0764, 12.3202, 0.8697, 355.85, 150.663, 223.350), 0.7860),
        (0.5, 0.5, (1.3006, 8.5550, 0.7549, 480.05, 264.848, 183.638), 0.9425),
        (0.9, 0.9, (0.1280, 5.8829, 0.5191, 641.69, 461.171, 5.848), 0.9815),
    ],
)
def test_reference_values(revenue, marketing, expected, efficiency):
    given = {"revenue_share": revenue, "marketing_share": marketing}
    values = solve(**given).values
    for key, value, digits in zip(KEYS, expected, (4, 4, 4, 2, 3, 3), strict=True):
        assert values[key] == approx(value, abs=0.7 * 10**-digits)
    assert one_owner(at(**given)).efficiency == approx(efficiency, abs=5e-5)


def test_a_seller_that_pays_for_most_marketing_cannot_profit():
    solution = solve(marketing_share=0.9)
    assert solution.status == "no-trade" and "share of the buyer's marketing" in solution.reason


@pytest.mark.parametrize("key", ["revenue_share", "marketing_share"])
@pytest.mark.parametrize("value", [-0.1, 1])
def test_a_share_is_at_least_0_and_below_1(key, value):
    with pytest.raises(InvalidInput, match="at least 0 and below 1"):
        at(**{key: value})


def test_no_contract_is_exactly_the_papers_game_beside_points_that_have_one():
    points = random_settings(40, 3)
    for alone, mixed in zip(solve_all(points), solve_all([*points, at(**FREE_GOODS)]), strict=False):
        assert (alone.status, alone.values, alone.notes) == (mixed.status, mixed.values, mixed.notes)


@pytest.mark.parametrize("regime", ["buyer-leads", "cooperative"])
def test_the_other_regimes_say_that_a_contract_has_no_effect(regime):
    plain, signed = solve(regime=regime), solve(regime=regime, revenue_share=0.4, marketing_share=0.2)
    assert signed.values == plain.values
    assert not plain.notes and "no effect" in signed.notes[0]


def test_the_seller_agrees_with_brute_force():
    rng, kinds = np.random.default_rng(5), []
    prices, lots = np.append(0, np.geomspace(1e-3, 1e5, 200))[:, None], np.geomspace(1e-2, 1e5, 200)
    points = [
        point.change({"revenue_share": rng.uniform(0, 0.95), "marketing_share": rng.uniform(0, 0.95)})
        for point in random_settings(200, 5)
        if point["price_elasticity"] - point["marketing_elasticity"] > 1.05
    ]
    for settings, solution in zip(points, solve_all(points, full_check=True), strict=True):
        found = profits(settings, *with_response(settings, prices, lots))[0].max()
        assert found <= solution.values.get("seller_profit", 0) * (1 + 1e-9)
        kinds += [solution.status, *solution.regime]
        if values := solution.values:
            terms = with_response(settings, values["wholesale_price"], values["lot_size"])
            assert values["wholesale_price"] >= 0
            assert profits(settings, *terms) == approx((values["seller_profit"], values["buyer_profit"]))
    assert set(kinds) == {"equilibrium", "no-trade", "the wholesale price is 0", "buyer loses money"}


@pytest.mark.parametrize("full", [False, True])
@pytest.mark.parametrize("given", [FREE_GOODS, {"revenue_share": 0.3, "marketing_share": 0.2}])
def test_the_check_rejects_a_wrong_lot(given, full):
    settings, values = at(**given), solve(**given).values
    terms = with_response(settings, values["wholesale_price"], 1.05 * values["lot_size"])
    wrong = dict(zip(("retail_price", "marketing", "wholesale_price", "lot_size"), terms, strict=True))
    with np.errstate(all="ignore"):
        (check,) = GAME.model.check(Batch([settings]), [Candidate(wrong)], full)
    assert check.gains["seller"] > 1e-6 * check.scale > check.gains["buyer"]


@pytest.mark.parametrize("given", [FREE_GOODS, {"revenue_share": 0.5, "marketing_share": 0.5}])
def test_no_move_by_hand_beats_the_equilibrium(given):
    solution = solve(**given)
    play = GAME.play(at(**given), solution)
    assert (solution.values["wholesale_price"] == 0) == (given is FREE_GOODS)
    assert len(play.decisions) == 4
    for decision in play.decisions:
        assert decision.span.low <= decision.value < decision.span.high
        profit = play.payoffs({decision.key: np.append(decision.span.spread(41), decision.value)})
        assert profit[decision.player].max() == approx(profit[decision.player][-1])
        assert profit[decision.player][-1] == approx(solution.values[f"{decision.player}_profit"])


def test_the_chain_names_a_contract_only_where_it_applies():
    def facts(**given):
        return GAME.chain(at(**given), solve(**given)).tiers[0][0].facts[2:]

    assert facts(revenue_share=0.2, marketing_share=0.1) == ("gets 20% of revenue", "pays 10% of marketing")
    assert facts() == facts(revenue_share=0.2, regime="buyer-leads") == ()


def test_cooperation_is_drawn_without_the_contract():
    plain, signed = draw("profit-plane"), draw("profit-plane", revenue_share=0.5)
    assert signed.takeaway == plain.takeaway and "left out" in signed.caption
    assert from_weight_to_price(at(revenue_share=0.5)).table.equals(from_weight_to_price(at()).table)


def test_the_figure_shades_where_both_gain():
    chart, without = draw("contracts"), solve().values
    (surface,) = (mark for mark in chart.panels[0].marks if isinstance(mark, Surface))
    (band,) = (mark for mark in chart.panels[1].marks if isinstance(mark, Band))
    points = [at(revenue_share=x, marketing_share=y) for y in surface.y for x in surface.x]
    both = [all(each.values.get(key, 0) > without[key] for key in KEYS[-2:]) for each in solve_all(points)]
    assert np.isfinite(surface.z).ravel().tolist() == both
    assert (band.start, band.end) == (0.01, 0.37) and "1% to 37%" in chart.takeaway
    assert solve(revenue_share=0.38).values["buyer_profit"] < without["buyer_profit"]


def test_the_figure_says_when_there_is_nothing_to_shade():
    assert "no revenue share tried" in draw("contracts", marketing_share=0.9).takeaway
    assert "only when the seller leads" in draw("contracts", regime="cooperative").caption
    assert "no maximum" in draw("contracts", price_elasticity=1.1).caption


@pytest.mark.parametrize(
    ("lesson_id", "guess", "words"),
    [("contracts", "Both", "79%"), ("one-owner", "It falls by more than half", "double marginalisation")],
)
def test_the_lessons_answers(lesson_id, guess, words):
    lesson = next(each for each in GAME.lessons if each.id == lesson_id)
    right, why = lesson.answer(solve(**lesson.settings), solve(**lesson.settings, **lesson.change))
    assert lesson.guesses[right] == guess and words in why
