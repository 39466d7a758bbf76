"""One file a screen. Each knows its host (`host.py`), and no other screen."""
