"""From a description to its public records: redaction, then fields, then inheritance."""
