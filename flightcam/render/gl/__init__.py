"""OpenGL's plumbing, which knows nothing of what is drawn."""
