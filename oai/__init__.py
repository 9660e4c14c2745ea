"""The feed: published records, sets, OAI-PMH, the browse page and ResourceSync."""
