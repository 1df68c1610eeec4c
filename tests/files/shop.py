"""A model with every kind of parameter and name, and ways to write small files for it."""

import io
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook

from engine.core.errors import InvalidInput
from engine.core.model import Model, require_ordered
from engine.core.outputs import Output
from engine.core.parameters import ANY, NON_NEGATIVE, POSITIVE, Choice, Count, Number


def number(key, label, symbol, default, allowed=NON_NEGATIVE, **more):
    return Number(key=key, label=label, symbol=symbol, group="", default=default, allowed=allowed, **more)


def count(key, symbol):
    member = key.removesuffix("s")
    return Count(
        key=key, label=key.title(), symbol=symbol, group="", member=member, default=2, page_limit=9, limit=50
    )


SUPPLIERS, PERIODS = count("suppliers", "n"), count("periods", "T")
SHOP = Model(
    id="shop",
    parameters=(
        SUPPLIERS,
        PERIODS,
        Choice(
            key="rule", label="Rule", group="", default="even", options={"even": "Even", "by-size": "Big"}
        ),
        number("demand", "Demand", "D", 1, POSITIVE, unit="units a year"),
        number("elasticity", "Price elasticity", "α", 1.7),
        number("holding_rate", "Holding rate", "i", 0.1),
        number("market_size", "Market size", "k", 3500),
        number("trend", "Trend", "g", 0, ANY),
        number("delivery_cost", "Delivery cost", "K", 0.1, per=(SUPPLIERS,)),
        number("floor", "Lowest frequency", "l", 0.1, per=(SUPPLIERS,)),
        number("ceiling", "Highest frequency", "u", 2, per=(SUPPLIERS,)),
        number("part_price", "Price", "F", (27.7, 12.6), per=(SUPPLIERS, PERIODS)),
    ),
    outputs=(
        Output(key="price", label="Selling price", symbol="p", unit="money", per=(SUPPLIERS,)),
        Output(key="cost", label="Total cost", unit="money"),
    ),
    roles=(),
    solver=lambda batch: [],
    check=lambda batch, candidates, full: [],
    validate=lambda settings: require_ordered(settings, "floor", "ceiling"),
)


def find_model(game):
    if game != SHOP.id:
        raise InvalidInput(f"There is no game {game!r}.")
    return SHOP


def workbook(*rows, edit=None):
    """An XLSX file with these rows. ``edit`` may change the sheet before it is saved."""
    book = Workbook()
    for row in rows:
        book.active.append(row)
    if edit:
        edit(book.active)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def rewritten(data, old, new):
    """An XLSX file with a piece of its XML replaced, for what openpyxl does not write."""
    file = io.BytesIO()
    with ZipFile(io.BytesIO(data)) as source, ZipFile(file, "w", ZIP_DEFLATED) as target:
        # openpyxl spells an empty element in one way with lxml, and in another without.
        parts = {name: source.read(name).replace(b"<v></v>", b"<v />") for name in source.namelist()}
        assert any(old in part for part in parts.values())
        for name, part in parts.items():
            target.writestr(name, part.replace(old, new))
    return file.getvalue()
