"""The parts that the flying screens are made of: a viewer, a pilot's seat, and the tools beside it."""
