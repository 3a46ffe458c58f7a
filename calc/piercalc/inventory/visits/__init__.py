"""A row as a project to take to the site, and the saved project's way back into the ranking."""
