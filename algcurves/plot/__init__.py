"""Pictures drawn from the certified topology."""
