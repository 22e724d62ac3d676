"""Exact real plane algebraic curves."""

import pkgutil

# Python started in a checkout must also find the packages that install from parser/, gpu/ and graphs/.
__path__ = pkgutil.extend_path(__path__, __name__)

from algcurves._errors import AlgcurvesError, BackendError, InputError, LimitError, ParseError, TimeLimitError
from algcurves._settings import settings

__all__ = ["AlgcurvesError", "BackendError", "InputError", "LimitError", "ParseError", "TimeLimitError", "settings"]
