"""The chance that a circular column fails in shear under one vehicle impact, after Sharma (2012)."""
