"""The named conventions and their files, and how a convention or an attitude is put into words."""
