"""The short cut for two suppliers, against the search of every plan."""

import numpy as np
import pytest
from pytest import approx

from engine.core.model import Batch
from engine.games.delivery.payoffs import Parameters
from engine.games.delivery.solver import pair, search
from engine.games.delivery.solver.interior import optimise
from engine.games.delivery.solver.plans import IDLE, PAID, THREAT, Suppliers

from .cases import at, random_settings


@pytest.fixture(autouse=True)
def discarded_branches():
    with np.errstate(all="ignore"):
        yield


def drawn():
    return Suppliers.of(Parameters.read(Batch(random_settings(600, 11, [2]))))


def unbounded():
    """A grid of the two parameters that are left when floors and bounds are far away."""
    effort, handicap = np.reshape(np.meshgrid(np.geomspace(1e-4, 1, 41), np.linspace(-3, 3, 61)), (2, -1))
    floor, ones = np.maximum([handicap, -handicap], 0), np.ones((2, effort.size))
    return Suppliers(floor, 0 * ones, np.array([effort, ones[1]]), 1e-6 * ones, 1e4 * ones)


@pytest.mark.parametrize("make", [drawn, unbounded])
def test_the_short_cut_changes_no_answer(make):
    suppliers = make()
    assert pair.suits_short_cut(suppliers).sum() > 20
    kinds = np.indices(suppliers.floor.shape)[0]
    short, long = search.best_offers(suppliers, kinds), search._best_of_plans(suppliers, kinds)
    assert short.cost == approx(long.cost, rel=1e-8)
    assert short.weight == approx(long.weight, rel=1e-5)


@pytest.mark.parametrize("part", [THREAT, IDLE])
def test_paying_one_never_costs_less_than_its_lower_bound(part):
    suppliers = drawn()
    ones = np.ones(suppliers.floor.shape[1])
    plan = np.outer([PAID, part], ones).astype(np.int8)
    cost = optimise(suppliers, plan, ones, np.arange(ones.size), np.inf * ones).cost
    assert np.isfinite(cost).all()
    assert (pair.least_cost_of_paying_one(suppliers, cost)[0] <= cost * (1 + 1e-12)).all()


def test_the_short_cut_settles_the_papers_figure_8():
    points = [at(delivery_cost_2=cost) for cost in np.linspace(0.1, 0.4, 7)]
    suppliers = Suppliers.of(Parameters.read(Batch(points)))
    assert pair.suits_short_cut(suppliers).all()
    assert pair.pay_both(suppliers, np.full(7, np.inf))[1].all()
