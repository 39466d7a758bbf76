"""The world outdoors: ground, sky, clouds and models."""
