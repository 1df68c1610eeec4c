"""What a user has set, and the link that holds it."""
