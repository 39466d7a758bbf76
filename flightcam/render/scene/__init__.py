"""This package draws the world outdoors: the ground, the sky, clouds, trees and models."""
