"""The paper's printed tables."""

from pathlib import Path

from ....core.paper import read_printed

PRINTED = read_printed(Path(__file__).with_name("published.csv"))
