"""Mechanics of a reinforced concrete section, shared by the methods that rate a column."""
