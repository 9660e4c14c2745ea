"""What an import does besides when its finding aid is a copy ("mirror") of a source's record."""
