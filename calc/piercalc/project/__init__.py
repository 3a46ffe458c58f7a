"""Projects: the file format, the ways one travels, and running it."""
