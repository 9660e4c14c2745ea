"""Consumer feeds: an OAI-PMH repository for each consumer, checked before it leaves."""
