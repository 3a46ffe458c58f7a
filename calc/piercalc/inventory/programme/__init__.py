"""From a ranking and the owner's prices to the set of options that does the most for a budget."""
