"""ResourceSync 1.1 (ANSI/NISO Z39.99-2017) over the published records: a set for each format."""
