"""A finished screening, and its ranking as columns, files and charts."""
