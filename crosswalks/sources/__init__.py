"""What is particular to the files and systems that description comes from."""
