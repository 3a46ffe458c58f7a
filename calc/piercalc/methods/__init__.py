"""The calculation methods. `registry.METHODS` lists them, and a `case.Case` runs them on a pier."""
