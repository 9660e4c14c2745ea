"""What a site configures: its address, its formats and its limits on requests."""
