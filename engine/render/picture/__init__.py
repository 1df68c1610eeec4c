"""Charts as PNG, SVG and PDF, drawn by Matplotlib. All lengths in this package are in points."""

from .output import editable, picture

__all__ = ["editable", "picture"]
