"""Small games: the solver, check, figures and moves by hand all follow from a short declaration."""
