"""This package writes what `convert` prints: the answers, and the working that leads to them."""
