"""What to draw: recipes, and the builders that turn studies into chart data."""
