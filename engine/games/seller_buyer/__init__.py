"""A seller and a buyer: who leads, and what cooperation is worth."""
