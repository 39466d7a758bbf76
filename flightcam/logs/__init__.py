"""Other people's tables of attitudes, each turned into a track. `reader.py` is the way in."""
