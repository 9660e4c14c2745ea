"""Keyword search and the lists of collections, from an index that follows the catalog."""
