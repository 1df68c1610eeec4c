"""The entries of the paper's Tables 1 and 2."""

from pathlib import Path

from ....core.paper import read_printed

PRINTED = read_printed(Path(__file__).with_name("published.csv"))
