"""Plain SQL, locks and compression, alike on SQLite and PostgreSQL."""
