"""OAI-PMH 2.0, apart from HTTP: `respond` turns a request's arguments into a document."""

from oai.protocol.dispatch import Reply, respond

__all__ = ["Reply", "respond"]
