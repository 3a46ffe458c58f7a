"""What every method stands on: units, variables, equations, tables, the trace and the result."""
