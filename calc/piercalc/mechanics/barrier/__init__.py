"""Laying out a barrier, and checking one that is entered."""
