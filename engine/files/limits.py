"""How large a file or a table may be."""

from ..core.errors import InvalidInput

MEGABYTE = 2**20
FILE_LIMIT = 20 * MEGABYTE
UNPACKED_LIMIT = 200 * MEGABYTE  # an XLSX file is a ZIP archive
ROW_LIMIT = 100_000
COLUMN_LIMIT = 5_000
CELL_LIMIT = 10_000_000  # rows times columns
SETTING_LIMIT = 100_000  # keys in a scenario
HEADER_DEPTH = 50  # the header is looked for in this many rows, not counting empty ones


def require_file_size(data: bytes) -> None:
    if len(data) > FILE_LIMIT:
        raise InvalidInput(f"The file is larger than the limit of {FILE_LIMIT // MEGABYTE} MB. Split it.")


def require_table_size(rows: int, columns: int, row_limit: int = ROW_LIMIT) -> None:
    if rows > row_limit:
        raise InvalidInput(f"The table has more than the limit of {row_limit:,} rows. Split it.")
    if columns > COLUMN_LIMIT:
        raise InvalidInput(f"The table has more than the limit of {COLUMN_LIMIT:,} columns. Remove some.")
    if rows * columns > CELL_LIMIT:
        raise InvalidInput(f"The table has more than the limit of {CELL_LIMIT:,} cells. Split it.")
