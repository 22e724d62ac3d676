"""The exceptions that algcurves raises, and the warnings that it gives."""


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
