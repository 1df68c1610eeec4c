"""Prices, delivery frequencies and shares of demand: one manufacturer and its competing suppliers."""
