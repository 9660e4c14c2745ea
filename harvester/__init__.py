"""The client side of OAI-PMH: harvests, schedules and deliveries."""
