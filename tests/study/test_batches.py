import pandas as pd
import pytest

import engine


def test_a_bad_row_gets_its_reason_and_the_others_are_solved():
    rows = pd.DataFrame(
        {"name": list("abcd"), "n": [2, 3, 2, 2], "K_3": [None, 0.2, 0.2, None], "l": [0.1] * 3 + [5]}
    )
    table = engine.batch("delivery", rows, demand=2)
    assert table["name"].tolist() == list("abcd")
    assert table["status"].tolist() == ["equilibrium", "equilibrium", "invalid", "invalid"]
    assert "supplier 3" in table["reason"][2]
    assert "above max_frequency" in table["reason"][3]
    alone = engine.solve("delivery", suppliers=3, delivery_cost_3=0.2, demand=2)
    assert table["price_3"][1] == pytest.approx(alone.values["price_3"])
    assert table["price_3"].isna().tolist() == [True, False, True, True]


def test_a_misspelt_column_gets_a_warning():
    with pytest.warns(UserWarning, match="delivery_cost"):
        engine.batch("delivery", pd.DataFrame({"demand": [2], "delivry_cost": [0.3]}))


def test_differences_list_the_inputs_that_differ_and_every_output():
    table = engine.compare("delivery", {"before": {}}, delivery_cost_2=0.3).set_index("key")
    assert "demand" not in table.index
    assert table.loc["delivery_cost_2"].tolist() == pytest.approx([0.3, 0.1, 0.2])
    assert table.loc["price_2", "current"] == pytest.approx(0.7943, abs=5e-5)
    assert table.loc["price_2", "before"] == pytest.approx(0.2 + 0.1**0.5)
