"""Pictures. Reads state and never changes it."""
