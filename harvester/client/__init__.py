"""Talking to other servers: the address guard, HTTP, and the OAI-PMH verbs. No database here.

`http` and `guard` load httpx, which is slow. Other modules import them only where they are used.
"""
