"""Everything that the pages share."""
