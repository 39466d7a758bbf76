"""A flight joins the controls to the aircraft. Here too are the autopilot, courses and the rules of a race."""
