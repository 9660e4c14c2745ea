"""Bringing finding aids and container lists into the catalog."""
