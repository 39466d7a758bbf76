"""The keyboard, the mouse, gamepads and sticks. All that they do ends up in one `Devices`."""
