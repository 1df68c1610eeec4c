"""Charts as PNG, SVG and PDF, drawn by Matplotlib. All lengths in this package are in points."""

from .saving import picture

__all__ = ["picture"]
