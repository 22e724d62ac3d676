"""From a subdivision to polylines and pictures.

A result hands over a `subject.Subject`. `views.view` makes a `content.Scene` of it: traced in a window (`scenery`), in
the projective `disc`, or as a `schematic`. `canvas`, `figures` and `to_sage` draw scenes, and `outlines` gives a set in
the floats of the plane.
"""
