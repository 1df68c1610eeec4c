"""The docs' and docstrings' examples run, links lead somewhere, and arguments and keys are all listed."""

import dataclasses
import doctest
import inspect
import re
import shlex
from pathlib import Path

import pytest

import engine
from engine.cli import main
from engine.games import all_games

from .key_tables import page_of, with_keys

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
METHODS = [method for name, method in vars(engine.Report).items() if not name.startswith("_")]
PUBLIC = [*(getattr(engine, name) for name in engine.__all__), *METHODS]
each_public = pytest.mark.parametrize("public", PUBLIC, ids=lambda public: public.__qualname__)


def sections(public):
    """A NumPy-style docstring's sections, by heading."""
    _, *parts = re.split(r"^(\w+)\n-{3,}\n", inspect.getdoc(public), flags=re.MULTILINE)
    return dict(zip(parts[::2], parts[1::2], strict=True))


def described(section):
    """The names in a section that have a description under them."""
    entries = re.findall(r"^\**(\w[\w, ]*?)(?: : .*)?\n {4}\S", section, re.MULTILINE)
    return [name for entry in entries for name in entry.split(", ")]


@each_public
def test_a_docstring_describes_every_argument_and_the_result(public):
    found = sections(public)
    if inspect.isfunction(public):
        arguments = [name for name in inspect.signature(public).parameters if name != "self"]
        assert described(found.get("Parameters", "")) == arguments
        assert described(found["Returns"])
        return
    names = described(found.get("Parameters") or found["Attributes"])
    assert names
    if dataclasses.is_dataclass(public):
        assert {field.name for field in dataclasses.fields(public)} <= set(names)


@each_public
def test_a_docstring_has_an_example_that_runs(public, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = sections(public)["Examples"]
    example = doctest.DocTestParser().get_doctest(text, {"engine": engine}, public.__qualname__, None, 0)
    assert any(step.want for step in example.examples)
    assert doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(example).failed == 0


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
