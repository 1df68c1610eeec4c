"""Users' scenarios and tables coming in, and tables going out."""
