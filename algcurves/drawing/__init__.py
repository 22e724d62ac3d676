"""From a subdivision to polylines and pictures.

A result hands over a `subject.Subject`; `scenery.scene` traces it in a window; `figures` and `to_sage` draw the scene.
"""
