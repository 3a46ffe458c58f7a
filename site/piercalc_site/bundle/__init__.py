"""Builds and serves the static site, with the standard library alone. None of this runs in the browser."""
