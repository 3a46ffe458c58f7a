"""Occupant risk at an unshielded pier: the Roadside Design Guide procedure proposed in NCHRP Report 892."""
