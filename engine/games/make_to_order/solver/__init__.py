"""The algorithms. ``entry.solve`` is the way in."""
