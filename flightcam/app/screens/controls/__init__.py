"""The controls screen and its pages: keys and axes, feel, and devices."""
