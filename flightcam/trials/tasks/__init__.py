"""The four tasks of a trial, one to a file. `task.py` has what they share, and `catalogue.py` lists them."""
