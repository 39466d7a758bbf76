"""This package simulates the aircraft and its cameras. It is deterministic, and knows nothing of devices or drawing."""
