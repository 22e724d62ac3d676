"""The search for a fraction between two numbers."""

from fractions import Fraction

import pytest

from algcurves import TimeLimitError, settings
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.line import between


def test_numbers_out_of_order_stop_at_the_time_limit():
    """A stored result that was edited and signed again can hold such numbers."""
    with pytest.raises(TimeLimitError), settings(time_limit=0.05):
        between(Algebraic.exactly(1), Algebraic.exactly(Fraction(1, 3)))
