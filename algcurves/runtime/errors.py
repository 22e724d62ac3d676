"""The exceptions that algcurves raises, and the warnings that it gives."""

import inspect
import warnings


class AlgcurvesError(Exception):
    """The root of every exception of this package.

    Examples
    --------
    >>> from algcurves import AlgcurvesError, InputError
    >>> issubclass(InputError, AlgcurvesError)
    True
    """

    __module__ = "algcurves"


class InputError(AlgcurvesError, ValueError):
    """The input is not something the call can work on. The message names the cause.

    Examples
    --------
    >>> from algcurves import Curve
    >>> Curve("x - x")
    Traceback (most recent call last):
    algcurves.InputError: the zero polynomial vanishes on the whole plane, so it is not a curve
    """

    __module__ = "algcurves"


class ParseError(InputError):
    """Text could not be read. The message shows the place and says what was expected.

    Examples
    --------
    >>> from algcurves import parse
    >>> parse("x + * y")
    Traceback (most recent call last):
    algcurves.ParseError: ...
    """

    __module__ = "algcurves"


class LimitError(InputError):
    """The input is past one of the limits that `settings` adjusts.

    Examples
    --------
    >>> from algcurves import parse
    >>> parse("(x + y)^1000000000")
    Traceback (most recent call last):
    algcurves.LimitError: ...
    """

    __module__ = "algcurves"


class BackendError(AlgcurvesError):
    """The back end that was asked for is missing or has failed.

    Examples
    --------
    >>> from algcurves import BackendError, InputError
    >>> issubclass(BackendError, InputError)
    False
    """

    __module__ = "algcurves"


class TimeLimitError(AlgcurvesError):
    """The `time_limit` of the enclosing `settings` block has passed.

    Examples
    --------
    >>> from algcurves import Curve, settings
    >>> with settings(time_limit=1e-9):
    ...     Curve("x^4 + y^4 = x*y")
    Traceback (most recent call last):
    algcurves.TimeLimitError: the time limit of 1e-09 s has passed
    """

    __module__ = "algcurves"


class AmbiguityWarning(UserWarning):
    """A call has two readings. The message says which one was taken, and how to write each.

    Examples
    --------
    >>> import warnings
    >>> from algcurves import solve
    >>> with warnings.catch_warnings(action="error"):
    ...     solve("x^2 + y^2 = 4", "xy = 1", "x", "y")
    Traceback (most recent call last):
    algcurves.AmbiguityWarning: the bare x and y at the end are read as x = 0 and y = 0, and not as unknowns. ...
    """

    __module__ = "algcurves"


class RoundingWarning(UserWarning):
    """A SymPy or Sage expression holds a float that was probably rounded. The answer is exact for that float.

    Examples
    --------
    >>> import warnings
    >>> from sympy.abc import x, y
    >>> from algcurves import Curve
    >>> with warnings.catch_warnings(action="error"):
    ...     Curve(y - x / 3.0)
    Traceback (most recent call last):
    algcurves.RoundingWarning: the float -0.333333333333333 was probably rounded before it arrived. ...
    """

    __module__ = "algcurves"


def warn(warning: Warning) -> None:
    """Give a warning at the line that called into this package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and str(frame.f_globals.get("__name__")).partition(".")[0] in ("algcurves", "contextlib"):
        frame, level = frame.f_back, level + 1
    warnings.warn(warning, stacklevel=level)
