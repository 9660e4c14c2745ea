"""Mixed content: as it is stored, as plain text, and as XML."""
