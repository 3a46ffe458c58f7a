"""What the methods share: the roadside, the barrier's layout, the concrete section and the column as a beam."""
