"""Games to copy from. Each works as it stands once it is put in ``engine/games``."""
