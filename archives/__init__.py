"""The catalog: its models, admin, imports, REST API and public pages."""
