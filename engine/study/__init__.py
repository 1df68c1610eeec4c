"""Sweeps, maps, elasticities, uncertainty and batches, for any game."""
