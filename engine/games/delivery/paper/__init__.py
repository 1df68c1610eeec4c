"""What the paper says and prints, and what we find on recomputing it."""
