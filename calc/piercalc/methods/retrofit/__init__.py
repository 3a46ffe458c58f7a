"""The retrofit recorded for a built pier: before and after, its quantities, and what it leaves unchecked."""
