"""What every game stands on: declarations, keys, validation, solving and shared numerics."""
