"""Charts, tables and scenario files, in and out."""
