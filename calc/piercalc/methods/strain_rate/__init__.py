"""Concrete and steel at a strain rate: Wei, Quintero, Galati and Nanni (2007). Research, never a code verdict."""
