"""A circular column struck by a truck and then by an air blast, after report MATC-UNL 004-33.

The calculation runs one way: from the owner's scenario to the damage, and to the protection that limits it.
"""
