"""Archival description as plain values, with its readers and writers. No Django."""

from crosswalks import old_names

old_names.install()
