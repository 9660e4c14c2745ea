"""The method ARCHIVESSPACE, which follows an ArchivesSpace site over its REST API."""
