"""This package wraps OpenGL's buffers, textures and shaders. It knows nothing of what is drawn."""
