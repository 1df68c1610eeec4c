"""The games. Each folder or file here exports one ``GAME``, and is found by its name."""

import pkgutil
from importlib import import_module

from ..core.errors import InvalidInput, did_you_mean
from ..core.game import Game

GAME_IDS = tuple(module.name for module in pkgutil.iter_modules(__path__))


def find_game(game_id: str) -> Game:
    """The game with this id."""
    if game_id not in GAME_IDS:
        hint = did_you_mean(str(game_id), GAME_IDS)
        raise InvalidInput(f"There is no game {game_id!r}.{hint} The games are {', '.join(GAME_IDS)}.")
    game: Game = import_module(f".{game_id}", __name__).GAME
    return game


def all_games() -> list[Game]:
    """Every game, in the order of the home page."""
    return sorted(map(find_game, GAME_IDS), key=lambda game: game.position)
