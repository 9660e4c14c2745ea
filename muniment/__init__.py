"""The Django project: settings, URLs, the `muniment` command and its server."""
