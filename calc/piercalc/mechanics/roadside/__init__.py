"""What the two risk methods share: the approach, its site factor, and how often vehicles leave it."""
