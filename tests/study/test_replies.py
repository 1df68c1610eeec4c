import numpy as np
import pytest

from engine.core.model import Settings
from engine.games import GAME_IDS, find_game
from engine.study.replies import best_replies, playground, rounds_of_replies


def ground_of(game):
    declared = find_game(game)
    return playground(declared, Settings.read(declared.model))


def test_a_reply_follows_its_straight_line_past_the_range_drawn():
    ground = ground_of("seller_buyer")
    price, wholesale = ground.decision("retail_price"), ground.decision("wholesale_price")
    given, replies = best_replies(ground, price, wholesale)
    assert replies.min() < price.span.low < price.span.high < replies.max()
    assert replies == pytest.approx(1.7 * (given + 40 / 256.879) / 0.55, rel=1e-3)
    assert rounds_of_replies(ground, price, wholesale, (20, 25), 1)[1][0] == pytest.approx(77.754, rel=1e-3)


@pytest.mark.parametrize("game", GAME_IDS)
def test_no_step_either_way_improves_on_a_drawn_reply(game):
    ground = ground_of(game)
    pair = ground.reply_pair()
    for own, other in (pair, pair[::-1]):
        if own.leads and not other.leads:
            continue
        given, replies = best_replies(ground, own, other)
        drawn = np.isfinite(replies)
        assert drawn.any()
        step = 1 if own.whole else 0.02 * (own.span.high - own.span.low)
        moves = {own.key: replies[drawn] + np.array([[0], [-step], [step]]), other.key: given[drawn]}
        at, *beside = ground.sign(own.player) * ground.payoffs(moves)[own.player]
        assert not np.any(beside > at + 1e-6 * np.abs(at))
