"""Archival description as plain values, with its readers and writers. No Django."""
