"""Pictures drawn from the certified topology. `scene` needs no drawing library; the rest import theirs when called."""

from algcurves.plot.figures import save_picture
from algcurves.plot.polygons import Polygon
from algcurves.plot.scenery import Mark, Patch, Scene, Stroke, scene
from algcurves.plot.subject import Subject
from algcurves.plot.window import Window

__all__ = ["Mark", "Patch", "Polygon", "Scene", "Stroke", "Subject", "Window", "save_picture", "scene"]
