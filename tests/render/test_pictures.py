import io
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
from PIL import Image
from pypdf import PdfReader

from engine.core.charts import Axis, Bars, Chart, Line, Panel, Points, Surface
from engine.exports.formats import export

from .samples import GALLERY, HOSTILE, SETTINGS, X, chart_of, hostile

ALL_SETTINGS = "game=toy; suppliers=2; rule=fair; demand=1; cost_1=0.1; cost_2=0.3"
SIMPLE = chart_of(Line("Supplier 1", X, X, 1))


def png(chart, **options):
    return Image.open(io.BytesIO(export(chart, SETTINGS, "png", **options)))


def pdf(chart, **options):
    return PdfReader(io.BytesIO(export(chart, SETTINGS, "pdf", **options)))


def coloured_pixels(image):
    return np.count_nonzero(np.ptp(np.asarray(image.convert("RGB")), axis=2) > 2)


def test_a_slide_is_sixteen_by_nine_at_300_dpi_on_white_whatever_the_theme():
    with matplotlib.rc_context({"figure.facecolor": "black", "savefig.transparent": True}):
        image = png(SIMPLE)
    assert image.size == (3840, 2160)
    assert image.info["dpi"] == pytest.approx((300, 300), abs=0.01)
    assert image.getpixel((0, 0)) == image.getpixel((3839, 2159)) == (255, 255, 255, 255)
    assert coloured_pixels(image) > 10_000
    assert image.info["Description"] == ALL_SETTINGS


@pytest.mark.parametrize("name", GALLERY)
def test_a_grey_column_has_no_colour_and_nothing_runs_off_it(name):
    image = png(GALLERY[name](), size="column", grey=True)
    pixels = np.asarray(image)
    assert image.width == 3.5 * 300
    assert image.height < 9.5 * 300
    assert coloured_pixels(image) == 0
    assert pixels[[0, -1]].min() == pixels[:, [0, -1]].min() == 255
    assert pixels.min() < 50


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("lines", ["against α", "K₂", "Supplier 2", "Now", "2,000,000", "10⁹", "A dearer supplier"]),
        ("surfaces", ["Cost ($)", "Both supply", "200,000"]),
    ],
)
def test_a_pdf_is_all_vectors_and_real_text(name, words):
    reader = pdf(GALLERY[name]())
    (page,) = reader.pages
    text = page.extract_text()
    assert [word for word in [*words, "toy · cost_2=0.3"] if word not in text] == []
    assert "_{" not in text
    assert len(page.images) == 0
    assert {font.get_object()["/Subtype"] for font in page["/Resources"]["/Font"].values()} == {"/Type0"}
    assert reader.metadata.subject == ALL_SETTINGS


def test_hostile_text_stays_text_in_a_pdf():
    assert pdf(hostile()).pages[0].extract_text().count(HOSTILE) >= 3


@pytest.mark.parametrize(
    "text", [HOSTILE, "a\x00\x1b\ud800 --> ]]>", "\\$ \\_{b} $_{a_b,1} _{_}_{é}^$", "w" * 3000]
)
def test_an_svg_parses_whatever_the_text(text):
    root = ElementTree.fromstring(export(hostile(text), SETTINGS, "svg", size="column"))
    assert not {element.tag.partition("}")[2] for element in root.iter()} & {"script", "img", "image"}
    assert ALL_SETTINGS in root.itertext()
    assert "Chain Games · toy · cost_2=0.3" in root.itertext()


def test_a_lone_point_between_gaps_is_drawn():
    line = Line("", [0, 1, 2], [np.nan, 1, np.nan], 1)
    assert coloured_pixels(png(chart_of(line), size="column")) > 20


@pytest.mark.parametrize("log", [False, True])
@pytest.mark.filterwarnings("error")
def test_panels_with_little_or_nothing_to_draw(log):
    gaps = np.full(len(X), np.nan)
    marks = [
        [],
        [Line("Gone", X, gaps, 1, filled=True), Points("", [], [], 1), Bars("", [1], [np.inf], 1)],
        [Line("", X, 0 * X, 1), Line("", [1, 1, 1], [0, 0, 0], 2), Line("", [], [], 3)],
        [Surface("Blank", X, X, np.outer(gaps, gaps), (1, 2))],
        [Surface("Level", X, X, np.ones((len(X), len(X))), (1, 2))],
        [Surface("Cell", [1], [1], np.ones((1, 1)), (1, 2))],
    ]
    panels = [Panel(f"Panel {n}", Axis("x", log), Axis("y", log), some) for n, some in enumerate(marks)]
    text = pdf(Chart("Title", panels), grey=True).pages[0].extract_text()
    assert all(panel.title in text for panel in panels)
    assert "nan" not in text


def test_threads_exporting_at_once_get_what_each_would_alone():
    jobs = [("slide", False), ("column", True)]

    def run(job):
        return export(chart_of(Line("A_{b}", X, X, 1)), SETTINGS, "svg", size=job[0], grey=job[1])

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(run, jobs * 2)) == list(map(run, jobs)) * 2


def test_matplotlib_is_imported_only_for_a_picture_and_pyplot_never():
    script = """
import sys
from engine.exports.formats import export
from tests.render.samples import SETTINGS, chart_of
export(chart_of(), SETTINGS, "html")
print("matplotlib" in sys.modules)
export(chart_of(), SETTINGS, "svg")
print("matplotlib" in sys.modules, "matplotlib.pyplot" in sys.modules)
"""
    root = Path(__file__).parents[2]
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=root, text=True)
    assert printed.split() == ["False", "True", "False"]
