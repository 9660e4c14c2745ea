"""Someone else's Django project, with its own user model, that embeds the catalog and its feed."""
