"""Pictures drawn from the certified topology. `scenery` needs no drawing library; the rest import theirs on use."""
