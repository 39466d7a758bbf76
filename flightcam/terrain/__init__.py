"""The ground. `terrain.py` is all that the rest of the program knows of it; the hills and the plain lie behind."""
