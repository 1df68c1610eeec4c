import pytest

from engine.core.text import exact, listed, lowered, name_members, plain, show, typeset


@pytest.mark.parametrize(
    ("value", "text"),
    [
        *[
            (0.79432, "0.7943"),
            (-0.0, "0"),
            (0.3, "0.3000"),
            (7, "7"),
            (9.99996, "10.00"),
            (4394.472, "4,394"),
        ],
        *[(874719.4, "874,700"), (999_960, "1 million"), (-1.6e8, "−160 million"), (2e-5, "2×10⁻⁵")],
    ],
)
def test_show(value, text):
    assert show(value) == text


def test_exact_text_reads_back():
    assert [exact(value) for value in (2.0, 0.1 + 0.2, "exact")] == ["2", "0.30000000000000004", "exact"]


def test_symbols_carry_their_members():
    assert [typeset("K", [2]), typeset("c+k", [12]), typeset("c_s", [1])] == ["K₂", "c₁₂+k₁₂", "c_{s1}"]
    assert plain(typeset("δ", [1, 2])) == "δ_1,2"


def test_controls_lower_the_subscripts_that_unicode_has():
    assert lowered("p_{r1}, δ_{1,2} and A_{b1}") == "pᵣ₁, δ₁,₂ and A_b1"


def test_lists():
    assert listed("abc") == "a, b and c"
    assert name_members("seller", [1, 2, 3, 5, 6]) == "sellers 1–3, 5 and 6"
