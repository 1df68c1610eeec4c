"""Prices, lead times and component plans in a make-to-order chain (Fakhrzad and Mohagheghian, 2019)."""
