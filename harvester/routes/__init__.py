"""The routes under /harvester/, for other applications."""
