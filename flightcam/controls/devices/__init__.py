"""This package keeps what belongs to a device under every scheme: its role and its calibration."""
