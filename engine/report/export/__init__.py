"""Charts as files: pictures, a web page that works offline, and tables of their data."""

from .formats import FORMATS, MIME_TYPES, SIZES, export
from .slider import Slider
from .table import chart_table

__all__ = ["FORMATS", "MIME_TYPES", "SIZES", "Slider", "chart_table", "export"]
