"""This package joins the controls to the aircraft, and lets a program steer it through the same controls."""
