"""Collapse risk from heavy-vehicle collision: LRFD Article 3.6.5 as proposed in NCHRP Report 892."""
