"""One module for each view of a game's page."""
