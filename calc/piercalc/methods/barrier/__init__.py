"""Barrier layout: the length of need for each direction, and the checks on a barrier that is entered."""
