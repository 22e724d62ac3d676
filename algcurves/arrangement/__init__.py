"""The subdivision of the plane by many curves."""
