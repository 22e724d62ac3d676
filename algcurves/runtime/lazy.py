"""An attribute that is computed on first use."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from functools import cached_property
else:

    class cached_property:
        """As in `functools`, without the lock that Python 3.11 holds there, which a forked child may never get.

        Threads that compute the value at once all receive the one that was stored first.
        """

        def __init__(self, function: Callable[[Any], Any]) -> None:
            self.func, self.__doc__ = function, function.__doc__

        def __get__(self, instance: Any, owner: type | None = None) -> Any:
            return self if instance is None else instance.__dict__.setdefault(self.func.__name__, self.func(instance))


__all__ = ["cached_property"]
