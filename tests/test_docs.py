"""The docs' examples run, their links lead somewhere, and their tables of keys are current."""

import doctest
import re
import shlex
from pathlib import Path

import pytest

from engine.cli import main
from engine.games import all_games

from .key_tables import page_of, with_keys

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)


@each_page
def test_the_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = page.read_text(encoding="utf-8")
    examples = doctest.DocTestParser().get_doctest(text.replace("```", "\n"), {}, page.name, str(page), 0)
    assert doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(examples).failed == 0
    for line in re.findall(r"^chaingames ([a-z].*)", text, re.MULTILINE):
        assert main(shlex.split(line, comments=True)) == 0, line


@each_page
def test_the_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http|#)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("game", all_games(), ids=lambda game: game.id)
def test_the_table_of_keys_is_current(game):
    assert page_of(game).read_text(encoding="utf-8") == with_keys(game), "run python -m tests.key_tables"
