"""Table 1, as printed."""

from dataclasses import replace
from pathlib import Path

from ....core.paper import read_printed
from ..parameters import AS_PRINTED

# Table 1 belongs to the appendix's values. Our defaults are other values, and reproduce nothing.
PRINTED = tuple(
    replace(printed, settings=AS_PRINTED)
    for printed in read_printed(Path(__file__).with_name("published.csv"))
)
