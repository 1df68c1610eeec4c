"""Shahanaghi and Keyvani Rad (2016): n sellers compete for one buyer."""
