"""This package turns one step's Input, by the rules of a scheme, into the Command that moves the aircraft."""
