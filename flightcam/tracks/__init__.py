"""Our own tracks: recordings and best runs."""
