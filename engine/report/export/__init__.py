"""Charts as files: pictures, a web page that works offline, and tables of their data."""

from .formats import FORMATS, MIME_TYPES, SIZES, export

__all__ = ["FORMATS", "MIME_TYPES", "SIZES", "export"]
