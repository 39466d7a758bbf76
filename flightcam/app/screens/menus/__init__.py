"""Menus, which lie over another screen."""
