"""A scheme says which key or axis does what. This package defines, reads, checks and saves schemes."""
