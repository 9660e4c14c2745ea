"""What every edit goes through, from the admin or the API: history, conflicts and moves."""
