"""The public pages and their search."""
