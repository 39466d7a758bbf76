"""The world and the aircraft in it: deterministic, and unaware of devices and pictures."""
