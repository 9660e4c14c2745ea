"""Rendering records when the catalog changes, and storing those that differ."""
