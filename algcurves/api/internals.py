"""How the public objects reach what lies behind each other, which their users do not see."""

from __future__ import annotations

from typing import Any, TypeVar

from algcurves.api.input import Axes
from algcurves.arrangement.layout import Layout, Selection
from algcurves.arrangement.skeleton import Skeleton
from algcurves.arrangement.survey import Survey
from algcurves.drawing.subject import Subject
from algcurves.regions.dissolving import fine_selection

_Result = TypeVar("_Result")


def made(cls: type[_Result], **fields: Any) -> _Result:
    """A result from what has been computed already, without its constructor. Each field is named without its ``_``."""
    result = cls.__new__(cls)
    for name, value in fields.items():
        setattr(result, f"_{name}", value)
    return result


def axes_of(result: Any) -> Axes:
    axes: Axes = result._axes  # noqa: SLF001
    return axes


def layout_of(result: Any) -> Layout:
    layout: Layout = result._layout  # noqa: SLF001
    return layout


def survey_of(result: Any) -> Survey:
    survey: Survey = result._survey  # noqa: SLF001
    return survey


def skeleton_of(result: Any) -> Skeleton:
    skeleton: Skeleton = result._skeleton  # noqa: SLF001
    return skeleton


def selection_of(result: Any) -> Selection:
    """The points of a curve, a region, a face or an edge, as features of its layout."""
    return fine_selection(result._selection())  # noqa: SLF001


def subject_of(result: Any) -> Subject:
    subject: Subject = result._subject()  # noqa: SLF001
    return subject
