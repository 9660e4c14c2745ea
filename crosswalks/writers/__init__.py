"""The built-in formats that have a record for each unit. EAD is in `crosswalks.ead`."""
