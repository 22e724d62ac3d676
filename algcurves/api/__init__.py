"""The public objects. They take input, call the layers below, and present the results.

Users import them from `algcurves`. `cli` and `_storage` may also use `internals`, `input`, and the functions that
turn numbers and points to and from those of the engine.
"""
