"""The head-up display and the overlays of the flying screens."""
