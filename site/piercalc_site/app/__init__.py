"""The Panel app. It runs only in Pyodide."""
