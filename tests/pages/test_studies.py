"""The studies' own controls."""

import engine

from .apps import chart, open_page, page_html

EXPLORE = {"view": "explore", "uncertainty.outputs": "total_cost", "uncertainty.samples": "64"}


def test_shapes_and_a_threshold_give_pythons_answer():
    link = {
        "study": "uncertainty",
        "uncertainty.parameters": "all",
        "uncertainty.all.shape": "normal",
        "uncertainty.all.by": "5%",
        "uncertainty.threshold.total_cost": "0.85",
    }
    app = open_page("delivery", EXPLORE | link)
    same = engine.uncertainty("delivery", "normal ±5%", outputs=["total_cost"], samples=64, threshold=0.85)
    assert f"above 0.85 is {same.table['chance'][0]:.0%}" in chart(app)["title"]
    assert "No draw fell outside" in page_html(app)


def test_a_contour_is_drawn_and_a_bad_one_is_named_and_kept():
    link = EXPLORE | {"study": "map", "map.points": "15"}
    assert (
        "Total cost C = 1.5"
        in chart(open_page("delivery", link | {"map.contour.total_cost": "1,5"}))["legend"]
    )
    app = open_page("delivery", link | {"map.contour.total_cost": "high"})
    assert "contour = 'high'" in chart(app)["caption"]
    assert "high" in [box.value for box in app.text_input]
