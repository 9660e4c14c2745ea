"""Talking to other servers: the address guard, HTTP, and the OAI-PMH verbs. No database here."""
