"""This package reads the keyboard, the mouse, gamepads and joysticks into one InputCollector."""
