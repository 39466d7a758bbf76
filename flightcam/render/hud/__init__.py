"""This package draws the head-up display (HUD) and the overlays of the flying screens."""
