"""The games, found by their names: each is a file with a ``GAME``, or a folder with one in ``game.py``."""

import pkgutil
from importlib import import_module

from ..core.errors import InvalidInput, did_you_mean
from ..core.game import Game
from ..core.model import Model

_IS_FOLDER = {module.name: module.ispkg for module in pkgutil.iter_modules(__path__)}
GAME_IDS = tuple(_IS_FOLDER)


def find_game(game_id: str) -> Game:
    """The game with this id."""
    if game_id not in GAME_IDS:
        hint = did_you_mean(str(game_id), GAME_IDS)
        raise InvalidInput(f"There is no game {game_id!r}.{hint} The games are {', '.join(GAME_IDS)}.")
    game: Game = import_module(f".{game_id}{'.game' * _IS_FOLDER[game_id]}", __name__).GAME
    return game


def find_model(game_id: str) -> Model:
    """Only what solving needs, which loads far sooner than a paper's findings and figures."""
    if game_id in GAME_IDS and _IS_FOLDER[game_id]:
        model: Model = import_module(f".{game_id}.model", __name__).MODEL
        return model
    return find_game(game_id).model


def all_games() -> list[Game]:
    """Every game, in the order of the home page."""
    return sorted(map(find_game, GAME_IDS), key=lambda game: game.position)
