import json
import re

import numpy as np
import pytest

import engine
from engine.core.charts import Axis, Chart, Line, Panel, Surface
from engine.core.errors import InvalidInput
from engine.exports.formats import export
from engine.render.html.slider import Slider

from .samples import GALLERY, SETTINGS, K, X, chart_of, hostile


def page_of(chart, **options):
    """The page without its scripts, and the figures at each stop of its slider."""
    page = export(chart, SETTINGS, "html", **options).decode()
    body, _, scripts = page.partition('<script type="application/json" id="figures">')
    return body, [stop["panels"] for stop in json.loads(scripts.partition("</script>")[0])]


def sliding(*charts):
    return page_of(charts[0], slider=Slider("D", range(len(charts)), charts, 0))[1]


@pytest.mark.parametrize("name", GALLERY)
def test_a_page_has_every_panel_and_the_settings_and_fetches_nothing(name):
    chart = GALLERY[name]()
    body, (figures,) = page_of(chart)
    assert len(figures) == len(chart.panels)
    assert "demand=1; cost_1=0.1; cost_2=0.3" in body
    assert re.findall(r'(?:src|href)="([^"]*)', body) == ["data:,"]
    assert "<input" not in body


def test_hostile_text_is_escaped():
    body, stops = page_of(hostile(), slider=Slider("<img>", [1], [hostile()], 0))
    assert "<img" not in body + json.dumps(stops)
    assert "&lt;img" in body


def test_a_panel_keeps_its_axes_when_others_come_and_go():
    def panel(name, y):
        return Panel("", K, Axis(name, log=name == "Profit"), [Line("", X, y, 0)])

    stops = sliding(
        Chart("", [panel("Price", X), panel("Profit", 100 + X)]),
        Chart("", [panel("Profit", 200 + X)]),
        Chart("", [panel("Profit", np.nan * X)]),
        Chart("", [], "No equilibrium."),
    )
    ranges = [[figure["layout"]["yaxis"]["range"] for figure in stop] for stop in stops]
    assert ranges[0][1:] == ranges[1] == ranges[2]
    low, high = 10 ** np.array(ranges[1][0])
    assert 90 < low < 100 < 201 < high < 220
    assert ranges[0][0][1] < 2
    assert ranges[3] == []


def test_a_stop_that_would_dwarf_the_others_gets_axes_of_its_own():
    scales = [(1, 1), (1.2, 2), (4, 1), (1, 50)]
    stops = sliding(*(chart_of(Line("", across * X, up * X, 0)) for across, up in scales))
    axes = [[stop[0]["layout"][axis]["range"] for axis in ("xaxis", "yaxis")] for stop in stops]
    assert axes[0] == axes[1]
    assert [x[1] for x, _ in axes] == pytest.approx([1.2, 1.2, 4, 1], rel=0.1)
    assert [y[1] for _, y in axes] == pytest.approx([2, 2, 1, 50], rel=0.1)


def test_the_profit_plane_opens_with_its_data_filling_each_panel(tmp_path):
    engine.figure("seller_buyer", "profit-plane").save(tmp_path / "plane.html")
    page = (tmp_path / "plane.html").read_text(encoding="utf-8")
    stops = json.loads(page.partition('id="figures">')[2].partition("</script>")[0])
    for figure in stops[int(re.search(r'step="1" value="(\d+)"', page)[1])]["panels"]:
        for axis in "xy":
            drawn = np.array([value for trace in figure["data"] for value in trace[axis]], float)
            assert np.nanmax(drawn) - np.nanmin(drawn) > 0.5 * np.ptp(
                figure["layout"][f"{axis}axis"]["range"]
            )


def test_grey_passes_over_a_mark_that_is_only_in_the_legend():
    _, (figures,) = page_of(chart_of(Line("A", [], [], 0), Line("B", X, X, 1)), grey=True)
    assert [trace["name"] for trace in figures[0]["data"]] == ["B"]


def test_a_map_keeps_its_colour_scale():
    stops = sliding(*(chart_of(Surface("Cost", [0, 1], [0, 1], top * np.eye(2))) for top in (1, 7)))
    assert [stop[0]["data"][0]["zmax"] for stop in stops] == [7, 7]


def test_grey_gives_lines_markers_and_bars_hatches():
    body, (figures,) = page_of(chart_of(Line("A", X, X, 0), Line("B", X, X, 1)), grey=True)
    assert '<main class="grey">' in body
    assert len({trace["marker"]["symbol"] for trace in figures[0]["data"]}) == 2
    _, (figures,) = page_of(GALLERY["bars"](), grey=True)
    assert len({trace["marker"]["pattern"]["shape"][0] for trace in figures[0]["data"]}) == 2


@pytest.mark.parametrize(("values", "start"), [([1, 2], 0), ([1], 1), ([1], -1)])
def test_a_slider_whose_parts_do_not_match_is_refused(values, start):
    with pytest.raises(InvalidInput, match="a chart for each value"):
        Slider("D", values, [chart_of()], start)
