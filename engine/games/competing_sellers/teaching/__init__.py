"""Figures, lessons, moves by hand and the chain."""
