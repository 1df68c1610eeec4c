"""Where things are drawn, read from the Matplotlib figure."""

import itertools
from dataclasses import replace

import matplotlib.style
import pytest

import engine
from engine.core.charts import Bars, Label, Line, Points, Rule
from engine.games import GAME_IDS
from engine.render.picture.lettering import lettered, wrap
from engine.render.picture.look import Look
from engine.render.picture.sheet import draw_sheet
from engine.render.picture.ticks import tick_names, tick_values

from .samples import GALLERY, K, X, chart_of


@pytest.fixture
def draw():
    def figure_of(chart, size="column", grey=False):
        look = Look.of(chart, size, grey)
        matplotlib.rcParams.update(look.matplotlib_settings())
        return draw_sheet(chart, "Footer", look)

    with matplotlib.style.context("default"):
        yield figure_of


@pytest.mark.parametrize("size", ["slide", "column"])
@pytest.mark.parametrize("name", ["lines", "diagram", "crowd"])
def test_labels_stay_inside_their_panel_and_apart(draw, name, size):
    axes = draw(GALLERY[name](), size).axes[0]
    boxes = [text.get_window_extent() for text in axes.texts]
    assert len(boxes) >= 2
    assert all(axes.bbox.padded(2).count_contains(box.get_points()) == 2 for box in boxes)
    assert not any(one.overlaps(other) for one, other in itertools.combinations(boxes, 2))


def test_a_crowded_chart_keeps_its_whole_legend_and_owns_up_to_missing_labels(draw):
    figure = draw(GALLERY["crowd"]())
    (legend,) = figure.legends
    assert [text.get_text() for text in legend.texts] == [f"Supplier {n}" for n in range(1, 31)]
    assert figure.bbox.count_contains(legend.get_window_extent().get_points()) == 2
    assert not legend.get_window_extent().overlaps(figure.axes[0].get_tightbbox())
    assert any("left out" in text.get_text() for text in figure.texts)


def test_the_legend_names_a_line_once_for_all_panels(draw):
    names = [text.get_text() for text in draw(GALLERY["lines"]()).legends[0].texts]
    assert names.count("Supplier 1") == 1
    assert "" not in names


def test_arrows_end_outside_the_boxes_that_they_join(draw):
    (axes,) = draw(GALLERY["diagram"]()).axes
    assert len(axes.patches) == 8
    for arrow, text in itertools.product(axes.patches, axes.texts):
        assert not text.get_window_extent().count_contains(
            axes.transData.transform(arrow.get_path().vertices)
        )


def test_bars_stand_side_by_side_or_pile_up_on_each_side_of_their_base(draw):
    series = [Bars("", [0], [length], style, base=10) for style, length in enumerate((3, -1, 2, -4))]
    beside = draw(chart_of(*series)).axes[0].patches
    assert [bar.get_x() for bar in beside] == pytest.approx([-0.4, -0.2, 0, 0.2])
    (axes,) = draw(chart_of(*series, stacked=True, horizontal=True)).axes
    assert [(bar.get_x(), bar.get_width()) for bar in axes.patches] == [(10, 3), (10, -1), (13, 2), (9, -4)]
    assert axes.yaxis_inverted()


def test_grey_tells_lines_apart_by_dash_and_marker_and_bars_by_hatch(draw):
    marks = [mark for n in range(7) for mark in (Line("", X, X + n, n), Bars("", [n], [1], n))]
    (axes,) = draw(chart_of(*marks), grey=True).axes
    assert len({(line.get_linestyle(), line.get_marker()) for line in axes.lines}) == 7
    assert len({bar.get_hatch() for bar in axes.patches}) == 7


def test_five_panels_on_a_slide_share_their_axis_name_and_give_the_legend_the_sixth_cell(draw):
    chart = chart_of(Line("Supplier", X, X, 1))
    figure = draw(replace(chart, panels=list(chart.panels) * 5), "slide")
    assert [text.get_text() for text in figure.texts].count(lettered(K.label)) == 1
    assert {axes.get_xlabel() for axes in figure.axes} == {""}
    legend = figure.legends[0].get_window_extent()
    assert legend.x0 > figure.axes[4].bbox.x1
    assert figure.axes[4].bbox.y0 < legend.y0 < legend.y1 < figure.axes[2].bbox.y0


def test_rounding_is_not_magnified(draw):
    (axes,) = draw(chart_of(Line("", X, 5 + 1e-9 * X, 0), Points("Printed", [0.5], [5.0001], 0))).axes
    assert axes.get_ylim() == pytest.approx((4.5, 5.5))


@pytest.mark.parametrize(
    ("values", "names"),
    [
        ([-0.5, 1e-17, 0.5], ["−0.5", "0.0", "0.5"]),
        ([0, 1.5e6, 3e6], ["0", "1,500,000", "3,000,000"]),
        ([0, 2.5e12, 5e12], ["0", "2.5×10¹²", "5.0×10¹²"]),
        ([1000.01, 1000.02], ["1,000.01", "1,000.02"]),
        ([1e-20, 1e-6, 0.01, 100], ["10⁻²⁰", "10⁻⁶", "10⁻²", "10²"]),
        ([0.01, 1, 1000], ["0.01", "1", "1,000"]),
        ([5.30012, 5.30034, 5.3021, 6.123456], ["5.3001", "5.30034", "5.302", "6.12"]),
    ],
)
def test_ticks_are_readable(values, names):
    assert tick_names(values) == names


def test_ticks_on_whole_and_log_axes():
    assert tick_values((0.9, 2.1), 8, log=False, whole=True) == [1, 2]
    assert tick_values((1, 100), 6, log=True, whole=False) == [1, 2, 5, 10, 20, 50, 100]


@pytest.mark.parametrize(("grey", "entries"), [(False, 1), (True, 2)])
def test_in_grey_a_players_bars_have_a_legend_entry_beside_its_line(draw, grey, entries):
    chart = chart_of(Line("Retailer", X, X, 1), Bars("Retailer", [1], [1], 1))
    assert len(draw(chart, grey=grey).legends[0].texts) == entries


@pytest.mark.parametrize(("names", "marked"), [(("", ""), False), (("Seller", "Buyer"), True)])
def test_in_grey_lines_in_separate_panels_have_markers_only_for_a_legend(draw, names, marked):
    panels = [chart_of(Line(name, X, X, style)).panels[0] for style, name in enumerate(names)]
    figure = draw(replace(chart_of(), panels=panels), grey=True)
    assert [axes.lines[0].get_marker() != "None" for axes in figure.axes] == [marked, marked]


def test_the_labels_of_close_rules_keep_the_rules_order(draw):
    marks = Line("", [0, 1], [0, 1], 0), Rule("x", 0.5, "A"), Rule("x", 0.505, "B")
    first, second = draw(chart_of(*marks)).axes[0].texts
    assert first.get_window_extent().x1 < second.get_window_extent().x0


def test_a_maps_letter_steps_aside_from_another_and_stays_tied_to_its_point(draw):
    (axes,) = draw(chart_of(Line("", [0, 1], [0, 1], 0), Label(0.5, 0.2, "A"), Label(0.5, 0.21, "B"))).axes
    moved, stayed = axes.texts
    assert not moved.get_window_extent().overlaps(stayed.get_window_extent())
    assert axes.lines[-1].get_xydata().ravel() == pytest.approx([0.5, 0.2, *moved.get_position()])


def test_a_letter_in_a_caption_stays_with_what_it_explains():
    assert wrap("one line. A (K = 1): jump", 90, 10) == "one line.\nA (K = 1): jump"
    assert wrap("one line. B: withdrawn", 75, 10) == "one line.\nB: withdrawn"


@pytest.mark.parametrize("game", GAME_IDS)
@pytest.mark.parametrize("name", ["tornado", "map"])
def test_no_tick_labels_overlap_in_a_column(game, name):
    figure = engine.figure(game, name, {"points": 4} if name == "map" else {}).to_matplotlib(size="column")
    for axes in figure.axes:
        for labels in (axes.get_xticklabels(), axes.get_yticklabels()):
            boxes = [label.get_window_extent() for label in labels]
            assert not any(one.overlaps(other) for one, other in itertools.combinations(boxes, 2))
