"""Makes every public call run in the standard floating-point state, so that no result depends on the caller's."""

from __future__ import annotations

import functools
from collections.abc import Callable, Generator, Iterable
from inspect import CO_VARARGS, CO_VARKEYWORDS, isgeneratorfunction
from types import FunctionType
from typing import Any

from algcurves.api.features import Edge, Face, Vertex
from algcurves.native.floats import standard_floats, standard_getter
from algcurves.runtime.lazy import cached_property

# These only look up, set or refuse attributes.
_PLAIN = {"__getattr__", "__setattr__", "__delattr__", "__init_subclass__", "__class_getitem__"}
# These only keep an owner and an index, and run in bulk.
_HANDLES = {Vertex.__init__, Edge.__init__, Face.__init__}
_next = standard_getter(next)


def _stepwise(function: Callable[..., Generator[Any, None, None]]) -> Callable[..., Any]:
    """A generator works between its caller's steps, so each step is guarded."""

    @functools.wraps(function)
    def steps(*arguments: Any, **options: Any) -> Generator[Any, None, None]:
        items = function(*arguments, **options)
        try:
            while True:
                yield _next(items)
        except StopIteration:
            return
        finally:
            items.close()

    return steps


def _guarded(function: Callable[..., Any]) -> Callable[..., Any]:
    if function in _HANDLES:
        return function
    if isgeneratorfunction(function):
        return _stepwise(function)
    code = function.__code__
    others = code.co_kwonlyargcount or code.co_flags & (CO_VARARGS | CO_VARKEYWORDS)
    if code.co_varnames[: code.co_argcount] == ("self",) and not others:
        return standard_getter(function)
    return standard_floats(function)


def _guard_members(cls: type) -> None:
    """Names that end in an underscore are protocols, which Python and other libraries call."""
    for name, member in list(vars(cls).items()):
        if name in _PLAIN or (name.startswith("_") and not name.endswith("_")):
            continue
        if isinstance(member, FunctionType):
            setattr(cls, name, _guarded(member))
        elif isinstance(member, classmethod | staticmethod) and isinstance(member.__func__, FunctionType):
            setattr(cls, name, type(member)(_guarded(member.__func__)))
        elif isinstance(member, property) and member.fget is not None:
            setattr(cls, name, member.getter(standard_getter(member.fget)))
        elif isinstance(member, cached_property):
            member.func = standard_getter(member.func)


def guard_public(namespace: dict[str, Any], names: Iterable[str]) -> None:
    """Guard the named functions of the package's namespace, and the members of the named classes and their bases."""
    classes: set[type] = set()
    for name in names:
        value = namespace[name]
        if isinstance(value, FunctionType):
            namespace[name] = _guarded(value)
            namespace[name].__module__ = namespace["__name__"]  # where pickle finds it
        elif isinstance(value, type):
            classes.update(base for base in value.__mro__ if base.__module__.partition(".")[0] == "algcurves")
    for cls in classes:
        _guard_members(cls)
