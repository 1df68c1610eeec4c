"""The controls and displays that views are made of."""
