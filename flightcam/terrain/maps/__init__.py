"""Real ground: height maps are read, mended, and made into a Terrain."""
