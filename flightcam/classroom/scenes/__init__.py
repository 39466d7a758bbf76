"""One file a scene. Each turns the values of the moment into a Figure."""
