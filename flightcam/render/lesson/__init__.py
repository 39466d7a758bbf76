"""This package lays out and draws a lesson's page."""
