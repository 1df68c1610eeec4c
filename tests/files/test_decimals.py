import pytest

from engine.files.tables import read_table

from .shop import SHOP


def read(text, **options):
    return read_table(text.encode(), SHOP, **options)


@pytest.mark.parametrize(
    ("text", "demand", "warns"),
    [
        ("D;K\n1,500;0,3", 1.5, False),
        ("D;K\n1,500;0.3", 1500, True),
        ("D;K\n1.500;0,3", 1500, True),
        ("D;K\n1.500;1.234.567", 1500, True),
        ("D\tK\n1.500\t1\n2.5\t1", 1.5, False),
        ("D,K\n1.500,1", 1.5, False),
        ("D;weight\n1,500;2,75", 1.5, False),
        ("D\n1.500", 1.5, True),
        ('name,D\na,"3,500"\nb,"12,000"', 3500, True),
    ],
)
def test_the_other_values_settle_the_mark(text, demand, warns):
    table = read(text)
    assert table.rows[0]["demand"] == demand
    assert any("--decimal" in warning for warning in table.warnings) == warns


@pytest.mark.parametrize(
    "text",
    ['D,K\n"1,500",1.500', "D;K\n1,500;1", "D;K\n1.500;1", "D;K;i\n1,500;0,3;0.1", "D;version\n1.500;1.0"],
)
def test_an_ambiguous_value_names_the_cause_and_the_fix(text):
    message = str(read(text).rows[0])
    assert message.startswith("Row 2, column 'D': demand = '1")
    assert "ambiguous: it is 1.5 or 1500" in message
    assert "--decimal" in message


@pytest.mark.parametrize(("mark", "demand"), [(",", 1.5), (".", 1500)])
def test_a_chosen_mark_decides(mark, demand):
    table = read("D;K\n1,500;0.3", decimal=mark)
    assert (table.rows, table.warnings) == ([{"demand": demand, "delivery_cost": 0.3}], ())


def test_in_a_table_with_both_marks_each_column_goes_by_its_own_values():
    table = read("k;α;i\n3.500;2,125;12.5%\n1.250.000;1,7;10%")
    assert table.rows[0] == {"market_size": 3500, "elasticity": 2.125, "holding_rate": 0.125}
    assert table.warnings[0].startswith("'3.500' was read as 3500, because '1.250.000' shows")
