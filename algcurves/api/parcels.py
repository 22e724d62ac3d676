"""How values and errors come back from a worker, so that one that cannot travel spoils only itself.

Left to the executor, a result that does not pickle hangs Dask, and one that does not unpickle breaks a process pool.
"""

from __future__ import annotations

import sys
from contextlib import suppress
from typing import Any

from algcurves.api.transit import Packer
from algcurves.runtime.collector import collector_paused
from algcurves.runtime.errors import AlgcurvesError

Outcome = tuple[Any, Exception | None]
"""What a function returned and None, or None and what it raised."""


def _dumps(value: object) -> bytes:
    """As Dask does it, where that is in use: cloudpickle also takes lambdas, and classes made at a prompt."""
    import pickle

    try:
        return pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
    except Exception:
        if (cloudpickle := sys.modules.get("cloudpickle")) is None:
            raise
    data: bytes = cloudpickle.dumps(value)
    return data


def _sealed(outcome: Outcome, packer: Packer) -> bytes:
    """An error that does not survive pickling travels as its text."""
    import pickle

    error = outcome[1]
    if error is None:
        with suppress(Exception):
            return packer.dumps(outcome)
        try:
            return _dumps(outcome)
        except Exception as failure:
            error = failure
    error.__cause__ = error.__context__ = None  # pickle drops these, but not once Dask has been imported
    try:
        pickle.loads(data := _dumps((None, error)))
    except Exception:
        return _dumps((None, AlgcurvesError(f"{type(error).__name__}: {error}")))
    return data


def _unsealed(data: bytes) -> Outcome:
    import pickle

    try:
        outcome: Outcome = pickle.loads(data)
    except Exception as error:
        return None, error
    return outcome


class Parcel:
    """Outcomes that pickle one by one, and only if the executor pickles them. To the executor they are then bytes."""

    def __init__(self, outcomes: list[Outcome] | list[bytes]) -> None:
        self._outcomes = outcomes

    def __reduce__(self) -> tuple[Any, ...]:
        packer = Packer()
        with collector_paused():
            return Parcel, ([item if isinstance(item, bytes) else _sealed(item, packer) for item in self._outcomes],)

    def open(self) -> list[Outcome]:
        with collector_paused():
            return [_unsealed(item) if isinstance(item, bytes) else item for item in self._outcomes]
