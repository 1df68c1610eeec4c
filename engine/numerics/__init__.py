"""Numerical tools that know no game, and work on whole arrays of problems at once."""
