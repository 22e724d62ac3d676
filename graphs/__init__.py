"""Results as networkx graphs and graph files.

The public objects use `build`, `planar` and `parts` for graphs, and `files`, `geojson` and `tikz` to write them.
"""
