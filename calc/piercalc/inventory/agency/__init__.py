"""An agency's own tables: a list of piers, or values to join to the federal inventory."""
