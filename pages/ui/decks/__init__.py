"""Slides: keeping them, stepping through them, and their files."""
