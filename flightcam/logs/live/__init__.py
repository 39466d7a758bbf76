"""Attitudes as they arrive from a sensor: ports bring the bytes, and the feed reads them as a table's rows."""
