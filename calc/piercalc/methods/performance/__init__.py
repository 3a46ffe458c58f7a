"""Performance-based design of a column for truck impact: FHWA-HIF-18-062. Research, never a code verdict."""
