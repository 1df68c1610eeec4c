"""A drawing as a file of any format, with the settings and notes that belong to it."""
