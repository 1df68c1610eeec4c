"""The formats that a table may have, and how large a file or a table may be."""

from ..core.errors import InvalidInput

FORMATS = "CSV, XLSX, ODS, XLS or XLSB"
MEGABYTE = 2**20
FILE_LIMIT = 20 * MEGABYTE
UNPACKED_LIMIT = 200 * MEGABYTE  # most workbooks are ZIP archives
ROW_LIMIT = 100_000
COLUMN_LIMIT = 5_000
CELL_LIMIT = 10_000_000  # rows times columns
SETTING_LIMIT = 100_000  # keys in a scenario
HEADER_DEPTH = 50  # the header is looked for in this many rows, not counting empty ones


def require_file_size(data: bytes) -> None:
    if len(data) > FILE_LIMIT:
        raise InvalidInput(f"The file is larger than the limit of {FILE_LIMIT // MEGABYTE} MB. Split it.")


def require_unpacked_size(size: int) -> None:
    if size > UNPACKED_LIMIT:
        raise InvalidInput(
            f"The workbook unpacks to more than the limit of {UNPACKED_LIMIT // MEGABYTE} MB. "
            "Save the sheet of scenarios by itself, or split it."
        )


def require_table_size(rows: int, columns: int, row_limit: int = ROW_LIMIT) -> None:
    if rows > row_limit:
        raise InvalidInput(f"The table has more than the limit of {row_limit:,} rows. Split it.")
    if columns > COLUMN_LIMIT:
        raise InvalidInput(f"The table has more than the limit of {COLUMN_LIMIT:,} columns. Remove some.")
    if rows * columns > CELL_LIMIT:
        raise InvalidInput(f"The table has more than the limit of {CELL_LIMIT:,} cells. Split it.")
