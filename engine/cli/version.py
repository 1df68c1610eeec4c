"""The ``--version`` flag."""

import argparse
from pathlib import Path

_PROJECT = Path(__file__).parents[2] / "pyproject.toml"


class PrintVersion(argparse.Action):
    """Looks the version up only when asked, so that other commands start no later."""

    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        import tomllib
        from importlib.metadata import version

        if _PROJECT.exists():  # a checkout
            print(parser.prog, tomllib.loads(_PROJECT.read_text(encoding="utf-8"))["project"]["version"])
        else:
            print(parser.prog, version("chaingames"))
        parser.exit()
