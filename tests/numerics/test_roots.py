import numpy as np
from pytest import approx

from engine.numerics.roots import bracketed_newton, first_root


def newton(function, start):
    start = np.array(start, float)
    return bracketed_newton(
        function, start, np.full_like(start, 1e-3), np.full_like(start, 1e3), within=1e-13
    )


def test_newton_finds_each_root_whatever_is_solved_beside_it():
    squares = np.array([1e-4, 2, 400])
    together = newton(lambda x: (x**2 - squares, 2 * x), [1, 1, 1])
    assert together == approx(np.sqrt(squares), rel=1e-9)
    assert together[1] == newton(lambda x: (x**2 - 2, 2 * x), [1])[0]


def test_newton_stays_in_its_bracket_where_plain_steps_diverge():
    def flattening(x):
        assert ((x >= 1e-3) & (x <= 1e3)).all()
        return np.arctan(x - 5), 1 / (1 + (x - 5) ** 2)

    assert newton(flattening, [0.01, 900]) == approx(5, abs=1e-12)


def test_newton_escapes_a_cycle_between_kinks():
    def kinked(x):  # plain steps go from 4 to 6 and back
        steep = np.abs(x - 5) < 0.5
        return np.where(steep, 3 * (x - 5), x - 5 + np.sign(x - 5)), np.where(steep, 3, 1)

    assert newton(kinked, [4]) == approx(5, abs=1e-12)


def test_newton_ends_at_the_nearer_end_if_the_root_lies_outside():
    roots = np.array([-1, 2e3])
    assert newton(lambda x: (x - roots, np.ones(2)), [1, 1]) == approx([1e-3, 1e3])


def test_first_root_is_the_lower_of_two_and_nan_where_there_is_none():
    peaks = np.array([1, 1, -1])
    with np.errstate(all="ignore"):
        roots = first_root(lambda x: (peaks - (x - 3) ** 2, 6 - 2 * x), np.zeros(3), np.array([9, 1.5, 9]))
    assert roots == approx([2, np.nan, np.nan], nan_ok=True)
