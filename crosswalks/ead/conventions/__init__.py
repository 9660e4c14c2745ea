"""Where the catalog's values stand in EAD. The reader and the writer both follow these."""
