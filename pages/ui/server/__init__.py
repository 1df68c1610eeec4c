"""What all users share: the solving processes and their turns."""
