"""This package has the four tasks of a trial. `task.py` has what they share, and `catalogue.py` lists them."""
