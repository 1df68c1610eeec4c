"""Names in scripts that Matplotlib's own font lacks."""

import io
import warnings

import pytest
from pypdf import PdfReader

import engine
from engine.render.slides import Sheet, to_pdf

ELSEWHERE = "ⓐ"  # STIX, which comes with Matplotlib, has it, and DejaVu Sans does not
NOWHERE = "\U0010fffd"  # for private use


def pdf_text(name):
    file = io.BytesIO()
    engine.figure("delivery", 8, {"pins": {name: {"demand": 2}}, "panel": 0}).save(file, format="pdf")
    return PdfReader(file).pages[0].extract_text()


def test_another_installed_font_stands_in():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert "boxes" not in pdf_text(ELSEWHERE)
        to_pdf([Sheet(title=ELSEWHERE, link="/delivery", words=ELSEWHERE)])


def test_letters_that_no_font_has_get_one_warning_and_a_line_in_the_picture():
    with pytest.warns(UserWarning) as told:
        assert "no installed font has them" in pdf_text(NOWHERE)
    assert [str(one.message)[:21] for one in told] == ["No installed font has"]
    with pytest.warns(UserWarning, match="No installed font"):
        slides = to_pdf([Sheet(title=NOWHERE, link="/delivery", words="Why?")])
    assert "no installed font" in PdfReader(io.BytesIO(slides)).pages[0].extract_text()
