"""Charts: one style, and what the SVG for paper and the page's plots share."""
