"""From one step's Input, through a scheme, to the Command that moves the aircraft."""
