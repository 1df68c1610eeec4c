"""The search over sets of entrants, against an enumeration that shares nothing with it."""

import numpy as np
import pytest
from pytest import approx

from engine.core import solving
from engine.games.competing_sellers.solver import entrants

from .cases import CYCLING, CYCLING_BIDS, SELLER_KEYS, at, by_seller, crowded, each, solve
from .enumeration import equilibria


def renumbered(settings, order):
    return settings.change(
        {k: v for key in SELLER_KEYS for k, v in by_seller(key, settings[key][order]).items()}
    )


@pytest.mark.parametrize(
    ("given", "offers"),
    [
        (
            {"sellers": 3, "market_size": 1900, "setup_cost": 70}
            | by_seller("unit_cost", [1.6, 1.35, 1.3])
            | by_seller("min_offer", [20, 55, 20]),
            [0, 55, 0],
        ),
        (
            {"sellers": 5, "market_size": 2300} | by_seller("unit_cost", [1.5, 1.3, 1.5, 1.7, 1.4]),
            [25, 0, 25, 0, 25],
        ),
        ({"sellers": 3, "market_size": 2000} | by_seller("min_offer", [25, 60, 15]), [0, 60, 0]),
    ],
)
def test_a_seller_that_is_not_the_cheapest_can_keep_others_out(given, offers):
    assert each(solve(**given), "offer") == approx(offers)
    order = np.roll(np.arange(len(offers)), 1)
    assert each(solving.solve(renumbered(at(**given), order)), "offer") == approx(np.array(offers)[order])


@pytest.mark.parametrize("sellers", [2, 3, 4, 5, 6])
def test_the_search_finds_what_an_enumeration_finds_under_any_numbering(sellers):
    points = [crowded(seed, sellers) for seed in range(14)]
    order = np.roll(np.arange(sellers), 1)[::-1] if sellers > 2 else np.array([1, 0])
    shuffled = solving.solve_all([renumbered(point, order) for point in points])
    for point, solution, other in zip(points, solving.solve_all(points), shuffled, strict=True):
        expected, found = equilibria(point), solution.detail.equilibria
        assert solution.status == other.status
        assert (solution.status == "no-equilibrium") == (not expected)
        assert {tuple(row > 0): row.sum() for row in found} == approx(
            {tuple(row > 0): row.sum() for row in expected}, abs=0.01
        )
        if solution.status == "equilibrium":
            assert each(solution, "offer") == approx(expected[0], abs=0.01)
            assert each(other, "offer") == approx(each(solution, "offer")[order])


def test_each_lone_seller_is_found_where_larger_lots_raise_the_price():
    given = by_seller("setup_cost", [1.145, 2.31, 1.3]) | by_seller("unit_cost", [2.659, 2.317, 2.115])
    settings = at(sellers=3, k=1241, α=2.708, β=0.278, i=0.22, A_b=77.5, min_offer=0, **given)
    found = np.array(solving.solve(settings).detail.equilibria)
    assert found.shape == (3, 3)
    assert found == approx(np.array(equilibria(settings)), abs=0.01)


def test_no_equilibrium_is_claimed_only_after_a_complete_search():
    assert (solve(**CYCLING).verdict, equilibria(at(**CYCLING))) == ("No equilibrium", [])
    assert solve(**CYCLING_BIDS).verdict == "No equilibrium found"
    idle = {f"unit_cost_{number}": 50 + number for number in range(3, 14)}
    beyond = solve(**CYCLING | {"sellers": 13} | idle)
    assert beyond.verdict == "No equilibrium found"
    assert "none found" in beyond.reason
    assert "may be missed" in beyond.notes[0]


@pytest.mark.parametrize(("sellers", "noted"), [(12, False), (13, True)])
def test_a_note_says_when_there_are_too_many_sets(sellers, noted):
    solution = solving.solve(crowded(1, sellers))
    assert solution.status == "equilibrium"
    assert any("may be missed" in note for note in solution.notes) == noted


def test_sellers_that_always_pay_their_way_do_not_count_towards_the_limit():
    solution = solve(sellers=30, market_size=2e5, **by_seller("unit_cost", np.linspace(1, 2, 30)))
    assert (solution.values["active_sellers"], solution.notes) == (30, ())


def test_swaps_reach_an_equilibrium_that_leaves_the_cheapest_seller_out():
    costs = by_seller("unit_cost", [1.5, 1.3, 1.5, 1.7, 1.4, *range(50, 60)])
    solution = solve(sellers=15, market_size=2300, **costs)
    assert not solution.detail.every_set
    assert each(solution, "offer")[:5] == approx([25, 0, 25, 0, 25])


def test_among_equal_totals_the_cheapest_sellers_are_in_whatever_their_numbers():
    solution = solve(sellers=20, unit_cost_20=1.499)
    assert each(solution, "offer").tolist() == [100] * 15 + [0] * 4 + [100]
    assert "the cheapest sellers among those with that total" in solution.notes[0]


def test_like_sellers_are_counted_once():
    sets = entrants.every_set((0, 0, 1), (False,) * 3)
    assert sorted(sets.astype(int).tolist()) == [
        [*pair, last] for pair in ([0, 0], [1, 0], [1, 1]) for last in (0, 1)
    ]
