"""This package holds the parts that several screens share, such as the pilot's input and the camera's controls."""
