"""The window, the devices and the screens."""
