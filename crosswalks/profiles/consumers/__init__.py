"""One file for each consumer, to be read beside that consumer's own rules."""
