"""How a real algebraic number leaves for SymPy, Sage, mpmath and LaTeX. None of them is imported before it is used."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from algcurves.interop import latex
from algcurves.roots import dyadic
from algcurves.roots.algebraic import Algebraic
from algcurves.roots.arithmetic import conjugates
from algcurves.roots.floating import precisions


class Convertible:
    """The conversions of `RealAlgebraic`, and the hooks by which other libraries find them."""

    __slots__ = ("_value",)

    _value: Algebraic

    def to_sympy(self) -> Any:
        """The same number in SymPy: a rational, a quadratic surd, or else a `CRootOf` or an integer times one.

        ``sympify(a)`` does the same. The index, the sign and the digits of a `CRootOf` come from this package, so
        SymPy need not isolate roots for them.

        Examples
        --------
        >>> from algcurves import real_roots
        >>> [root.to_sympy() for root in real_roots("(2x - 1)(x^2 - x - 1)(x^5 - x - 1)")]
        [1/2 - sqrt(5)/2, 1/2, CRootOf(x**5 - x - 1, 0), 1/2 + sqrt(5)/2]
        """
        from algcurves.interop import to_sympy

        if (q := self._value.find_fraction()) is not None:
            return to_sympy.rational(q)
        number = self._value.plain()
        return to_sympy.root(
            self._value.minimal().coefficients, self._rank(), lambda bits: dyadic.ends(number.narrow(bits))
        )

    def to_sage(self) -> Any:
        """The same number in Sage's field `AA`, as ``AA(a)`` gives it.

        ``QQbar(a)`` and ``SR(a)`` are exact too, ``RealField(n)(a)`` rounds correctly, and ``RIF(a)`` is the tightest
        interval.

        Examples
        --------
        >>> from algcurves import real_roots
        >>> real_roots("x^3 - 2")[0].to_sage().minpoly()
        x^3 - 2
        """
        from algcurves.interop import to_sage

        if (q := self._value.find_fraction()) is not None:
            return to_sage.algebraic(q)
        return to_sage.root(self._value.minimal().coefficients, *dyadic.ends(self._value.plain().narrow(64)))

    def to_mpmath(self) -> Any:
        """The number as an `mpmath.mpf`, correctly rounded at the working precision, as ``mpf(a)`` gives it.

        Examples
        --------
        >>> import mpmath
        >>> from algcurves import real_roots
        >>> with mpmath.workdps(30):
        ...     print(real_roots("x^2 - 2")[1].to_mpmath())
        1.41421356237309504880168872421
        """
        import mpmath

        return mpmath.mpf(self)

    def _rank(self) -> int:
        """The place among the real roots of the minimal polynomial: of the only one whose box keeps meeting ours."""
        number, roots = self._value.plain(), list(enumerate(conjugates(tuple(self._value.minimal().coefficients))))
        for bits in precisions():
            box = number.narrow(bits // 2)
            roots = [(k, root) for k, root in roots if not dyadic.order(root.box, box)]
            if len(roots) == 1:
                break
            for _, root in roots:
                root.narrow(bits // 2)
        return roots[0][0]

    def _stand_in(self, bits: int) -> Fraction:
        """A dyadic that rounds to so many bits as this number does, in every direction.

        It is the number itself, or the middle of the cell that holds it in a grid with all floats and ties on it.
        """
        places = bits + 4 - dyadic.size_exponent(self._value.narrow(4))
        floor, exact = self._value.floor(dyadic.fraction(1, places))
        return dyadic.fraction(2 * floor + (not exact), -places - 1)

    def _mpmath_(self, prec: int, rounding: str) -> Any:
        import mpmath

        q = self._stand_in(prec)
        return mpmath.make_mpf(mpmath.libmp.from_man_exp(q.numerator, 1 - q.denominator.bit_length(), prec, rounding))

    def _sympy_(self) -> Any:
        return self.to_sympy()

    def _latex(self, printer: Any) -> Any:
        return printer._print(self.to_sympy())

    def _algebraic_(self, field: Any) -> Any:
        return field(self.to_sage())

    def _mpfr_(self, field: Any) -> Any:
        from algcurves.interop import to_sage

        return field(to_sage.rational(self._stand_in(int(field.precision()))))

    def _rational_(self) -> Any:
        from algcurves.interop import to_sage

        if (q := self._value.find_fraction()) is None:
            raise ValueError(f"{self} is irrational")
        return to_sage.rational(q)

    def _integer_(self, ring: Any) -> Any:
        return ring(self._rational_())

    def _symbolic_(self, ring: Any) -> Any:
        return ring(self.to_sage() if self._value.find_fraction() is None else self._rational_())

    _real_mpfi_ = _mpfr_

    def _latex_(self) -> str:
        return latex.number(repr(self))

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"
