"""One file a screen. The Game keeps them in a stack, and the top one has the input."""
