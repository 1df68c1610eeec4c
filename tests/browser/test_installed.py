"""The wheel, installed and used away from the checkout."""

import json
import subprocess
import sys
from contextlib import chdir

import pytest
from hatchling.build import build_wheel
from playwright.sync_api import expect

from .actions import headline, visit
from .server import ROOT, dashboard


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    with chdir(ROOT):
        wheel = folder / build_wheel(str(folder))
    site = folder / "site"
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-index", "--no-deps"]
    subprocess.run([*pip, "--target", site, wheel], check=True)
    return site


@pytest.fixture
def command(installed, tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(installed))
    monkeypatch.chdir(tmp_path)
    return str(installed / "bin" / "chaingames")


def test_one_package_is_installed_and_its_commands_work(installed, command):
    def output(*words):
        return subprocess.run([command, *words], check=True, capture_output=True, encoding="utf-8").stdout

    assert {path.name for path in installed.iterdir() if path.suffix != ".dist-info"} == {"bin", "chaingames"}
    answer = json.loads(output("solve", "delivery", "--set", "delivery_cost_2=0.3", "--json"))
    assert answer["values"]["price_2"] == pytest.approx(0.7943, abs=5e-5)
    swept = output("sweep", "delivery", "delivery_cost_2", "0.1", "0.4", "--points", "4", "--jobs", "2")
    assert swept.count(",equilibrium,") == 4
    (about,) = installed.glob("*.dist-info")
    assert output("--version").split() == about.stem.split("-")


def test_the_installed_command_starts_the_dashboard(page, command, tmp_path):
    with dashboard([command], cwd=tmp_path) as server:
        visit(page, f"{server.url}/delivery?delivery_cost_2=0.3")
        expect(headline(page, "price_2")).to_have_text("0.7943")
        expect(page.get_by_test_id("stSidebarNav")).to_have_count(0)  # so its settings file was found
