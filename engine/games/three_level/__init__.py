"""Suppliers, one manufacturer and retailers set margins and cycles (Huang and Huang, 2010)."""
