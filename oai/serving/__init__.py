"""HTTP around the published records: who is let in, how many at once, and the record of it."""
