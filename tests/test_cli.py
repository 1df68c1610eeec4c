import io
import json
import shlex
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

import engine
from engine.cli import launch, main


@pytest.fixture
def run(capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)

    def command(line, code=0):
        assert main(shlex.split(line)) == code
        printed = capsys.readouterr()
        return printed.err if code else printed.out

    return command


def table(text):
    return pd.read_csv(io.StringIO(text))


def test_solve_as_json_and_as_text(run):
    answer = json.loads(run("solve delivery --set delivery_cost_2=0.3 --json"))
    assert list(answer) == ["status", "values", "gains", "reason", "notes", "checked", "verdict"]
    assert answer["values"]["price_2"] == pytest.approx(0.7943, abs=5e-5)
    assert "0.794" in run("solve delivery --set K₂=0,3")


def test_solve_says_what_was_checked(run):
    text = run("solve seller_buyer --set regime=cooperative")
    assert engine.solve("seller_buyer", regime="cooperative").checked in text
    assert "moving alone is" not in text


def test_no_equilibrium_is_an_answer_and_not_an_error(run):
    assert json.loads(run("solve seller_buyer --set alpha=1.1 --json"))["status"] == "no-equilibrium"


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("solve delivery --set demand=hello", "demand = 'hello'"),
        ("solve delivery --set demand", "KEY=VALUE"),
        ("solve delivery --set D=1 --set demand=2", "given twice"),
        ("solve nothing", "no game"),
        ("sweep delivery demand 1 2 --points 10001", "points"),
        ("sweep delivery demand -1 2", "demand = '-1'"),
        ("sweep delivery demand 1 2 --jobs 0", "jobs"),
        ("batch delivery missing.csv", "Cannot read missing.csv"),
        ("figure delivery 99 -o a.png", "no figure '99'"),
        ("figure delivery 8 -o a.gif", "gif"),
    ],
)
def test_invalid_input_is_printed_and_exits_with_2(run, line, words):
    assert words in run(line, code=2)


def test_a_file_that_cannot_be_written_exits_with_1(run):
    assert "cannot write" in run("figure delivery 8 -o missing/a.csv", code=1)


def test_sweep(run):
    swept = table(run("sweep delivery delivery_cost_2 0.1 0.4")).set_index("delivery_cost_2")
    assert len(swept) == 101
    assert swept["price_2"][0.4] == pytest.approx(engine.solve("delivery", K_2=0.4).values["price_2"])
    assert table(run("sweep delivery suppliers 1 3"))["suppliers"].tolist() == [1, 2, 3]


@pytest.mark.parametrize("name", ["plan.csv", "plan.xlsx"])
def test_the_template_can_be_solved_as_it_is(run, name):
    run(f"template delivery --set K_2=0.3 -o {name}")
    solved = table(run(f"batch delivery {name}"))
    assert set(solved["status"]) == {"equilibrium"}
    assert solved["price_2"][0] == pytest.approx(0.7943, abs=5e-5)


def test_settings_change_a_scenario(run):
    engine.save_scenario("delivery", "plan.json", K_2=0.3, demand=2)
    values = json.loads(run("solve delivery --scenario plan.json --set demand=1 --json"))["values"]
    assert values["price_2"] == pytest.approx(0.7943, abs=5e-5)
    assert "not of seller_buyer" in run("solve seller_buyer --scenario plan.json", code=2)


@pytest.mark.parametrize(
    ("line", "column"),
    [
        ("sensitivity delivery K_2 0.6 0.9 --points 11", "from here on"),
        ("map delivery total_cost K_2 h --points 4 --x-range 0.1 0.4", "regime"),
        ("tornado delivery total_cost", "elasticity"),
        ("uncertainty delivery --range K_2 0.1 0.4 --range h 1 2 --samples 16", "total_high"),
    ],
)
def test_a_study_prints_its_table_and_saves_its_chart(run, tmp_path, line, column):
    assert table(run(f"{line} -o chart.svg"))[column].notna().any()
    assert b"<svg" in (tmp_path / "chart.svg").read_bytes()


@pytest.mark.parametrize(("words", "address"), [([], "127.0.0.1"), (["--host", "192.0.2.7"], "192.0.2.7")])
def test_the_dashboard_listens_on_this_machine_unless_asked(monkeypatch, words, address):
    commands = []
    monkeypatch.setattr(launch.os, "execve", lambda *_: None)
    monkeypatch.setattr(launch.subprocess, "call", lambda command, env: commands.append(command))
    main(words)
    assert f"--server.address={address}" in commands[0]


def test_solving_loads_none_of_the_slow_libraries():
    script = """
import sys
from engine.cli import main
from engine.games import GAME_IDS
assert [main(["solve", game]) for game in GAME_IDS] == [0] * len(GAME_IDS)
assert [main(["one-owner", game]) for game in GAME_IDS] == [0] * len(GAME_IDS)
assert not {"pandas", "scipy", "matplotlib", "plotly", "openpyxl", "chardet"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", script], cwd=Path(__file__).parents[1], check=True)


def test_one_owner_as_json_and_as_text(capsys):
    assert main(["one-owner", "delivery", "--set", "K_2=0.3", "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert list(printed) == ["values", "efficiency", "reason", "notes"]
    assert printed["efficiency"] == pytest.approx(0.7793, abs=5e-5)
    assert main(["one-owner", "seller_buyer", "--set", "alpha=3.5"]) == 0
    text = capsys.readouterr().out
    assert "2.63" in text
    assert "With separate firms: no trade." in text


def test_the_owners_outputs_are_added_by_a_flag(capsys, tmp_path):
    assert main(["sweep", "delivery", "K_2", "0.1", "0.3", "--points", "2", "--outputs", "efficiency"]) == 0
    swept, solved = tmp_path / "swept.csv", tmp_path / "solved.csv"
    swept.write_text(capsys.readouterr().out, encoding="utf-8")
    assert main(["batch", "delivery", str(swept), "--outputs", "efficiency", "--out", str(solved)]) == 0
    pd.testing.assert_frame_equal(pd.read_csv(solved), pd.read_csv(swept))
    assert pd.read_csv(solved)["efficiency"].tolist() == pytest.approx([0.9598, 0.7793], abs=5e-5)


def test_list_names_the_games_and_explains_their_keys(run):
    assert [line.split()[0] for line in run("list").splitlines()] == list(engine.list_games())
    for game in engine.list_games():
        keys = [line.split()[0].rstrip(",") for line in run(f"list {game}").splitlines() if line[2:3].strip()]
        assert set(engine.describe(game)["key"]) <= set(keys)
    assert "Default: 2. Allowed: a whole number from 1 to 50." in run("list delivery")
    assert "Did you mean" in run("list delivry", 2)


def test_the_version_is_printed(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    name, number = capsys.readouterr().out.split()
    assert name == "chaingames"
    assert f'version = "{number}"' in (Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8")


def test_a_sweep_is_written_to_a_file(run):
    line = "sweep delivery demand 1 2 --points 3"
    assert run(f"{line} -o sweep.csv") == run(f"{line} -o sweep.xlsx") == ""
    assert pd.read_csv("sweep.csv").equals(table(run(line)))
    assert pd.read_excel("sweep.xlsx", engine="openpyxl")["demand"].tolist() == [1, 1.5, 2]


@pytest.mark.parametrize(
    "line",
    [
        "sweep delivery demand 1 2",
        "batch delivery rows.csv",
        "template delivery",
        "figure delivery 8",
        "sensitivity delivery demand 1 2",
        "map delivery price_2 K_2 demand",
        "tornado delivery total_cost",
        "uncertainty delivery --range demand 1 2",
    ],
)
def test_an_unknown_ending_is_refused_before_the_command_runs(run, monkeypatch, line):
    monkeypatch.setattr("engine.cli.commands.COMMANDS", {})
    assert "result.xyz. Its name must end in" in run(f"{line} -o result.xyz", 2)


def test_compare_takes_saved_and_typed_scenarios(run):
    engine.save_scenario("delivery", "busy.json", demand=3)
    rows = table(run("compare delivery busy.json --set demand=2 --with Quiet D=0.5")).set_index("key")
    assert rows.loc["demand"].astype(float).to_dict() == {
        "current": 2,
        "busy": 3,
        "current − busy": -1,
        "Quiet": 0.5,
        "current − Quiet": 1.5,
    }
    assert "nothing to compare" in run("compare delivery", 2)
    assert "Two columns" in run("compare delivery busy.json --with busy", 2)
    assert "takes a name" in run("compare delivery --with demand=2", 2)
    assert "not of seller_buyer" in run("compare seller_buyer busy.json", 2)


def test_uncertainty_takes_distributions_and_a_threshold(run):
    line = "uncertainty delivery --vary demand 'normal(1, 0.1)' --vary all +-10% --outputs total_cost"
    ranges = {"demand": "normal(1, 0.1)", "all": "±10%"}
    same = engine.uncertainty("delivery", ranges, outputs=["total_cost"], samples=8, threshold=0.8)
    assert (
        table(run(f"{line} --samples 8 --threshold 0.8"))["chance"].tolist() == same.table["chance"].tolist()
    )
    assert "needs a --threshold" in run(f"{line} --table chances", code=2)


def test_a_map_takes_a_contour(run):
    run("map delivery total_cost demand holding_cost --points 5 --contour 1 -o map.csv")
    assert pd.read_csv("map.csv")["series"].str.endswith("= 1").any()
