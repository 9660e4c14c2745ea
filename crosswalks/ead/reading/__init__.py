"""From the bytes of an EAD 2002 or EAD3 file to descriptions."""
