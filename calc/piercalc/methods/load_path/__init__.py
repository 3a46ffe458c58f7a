"""The collision force from the column, through its joints, to the foundation and the cap."""
