"""From a description to EAD 2002."""
