"""Results as networkx graphs and graph files."""
