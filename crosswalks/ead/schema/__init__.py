"""What the EAD 2002 schema allows, and the repair of what it does not."""
