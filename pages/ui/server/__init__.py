"""What all users share: the routes, the cache of frames and the solving processes."""
