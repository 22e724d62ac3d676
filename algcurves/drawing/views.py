"""The choice among the pictures of a subject: in a window, in the projective disc, or schematic."""

from __future__ import annotations

from algcurves.drawing.content import Scene
from algcurves.drawing.scenery import scene
from algcurves.drawing.subject import Subject
from algcurves.drawing.tracing import FINE, Fineness
from algcurves.drawing.window import Window
from algcurves.regions.pieces import lay_out_inputs
from algcurves.runtime.job import Job


def with_curves(subject: Subject) -> Subject:
    """Solutions with the arrangement of their equations behind them. That costs more than the solutions did."""
    if subject.equations is None or subject.behind is not None:
        return subject
    with Job():
        layout = lay_out_inputs(subject.equations())
    return subject._replace(behind=Subject(subject.names, layout.locator, layout.owners, inputs_on=layout.inputs_on))


def view(
    subject: Subject,
    window: Window | None = None,
    fill: bool | None = None,
    schematic: bool = False,
    fineness: Fineness = FINE,
    in_disc: bool = False,
) -> Scene:
    """By default only regions are filled."""
    fill = subject.selected is not None if fill is None else fill
    return scene(subject, window, fill=fill, fineness=fineness)


def hides_features(subject: Subject, picture: Scene) -> bool:
    return False
