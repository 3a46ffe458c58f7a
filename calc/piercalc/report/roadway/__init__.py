"""What the roadway designer needs: each barrier's place along its road, as a schedule and as DXF."""
