"""Charts as one HTML file that needs no network."""

from .page import web_page

__all__ = ["web_page"]
