"""A resource's whole public finding aid, as one page and as a PDF."""
