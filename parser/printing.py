"""Polynomials to text that parses back."""

from __future__ import annotations

from collections.abc import Sequence

from flint import fmpz, fmpz_mpoly

_SHORT_DIGITS = 24


def _digits(c: fmpz, shorten: bool) -> str:
    digits = str(c)
    return f"{digits[:8]}...{digits[-8:]}" if shorten and len(digits) > _SHORT_DIGITS else digits


def _written(f: fmpz_mpoly, names: Sequence[str], limit: int | None, shorten: bool) -> str:
    terms = sorted(zip(f.monoms(), f.coeffs()), key=lambda term: (sum(term[0]), term[0]), reverse=True)
    parts: list[str] = []
    length = 0
    for exponents, c in terms:
        factors = [name if n == 1 else f"{name}^{n}" for name, n in zip(names, exponents) if n]
        if abs(c) != 1 or not factors:
            factors.insert(0, _digits(abs(c), shorten))
        sign = (" - " if c < 0 else " + ") if parts else "-" if c < 0 else ""
        parts.append(sign + "*".join(factors))
        length += len(parts[-1])
        if limit is not None and length > limit:
            if not shorten:
                return _written(f, names, limit, True)
            while len(parts) > 1 and length + len(" + ...") > limit:
                length -= len(parts.pop())
            return "".join(parts) + " + ..." * (len(parts) < len(terms))
    return "".join(parts) or "0"


def format_polynomial(f: fmpz_mpoly, names: Sequence[str], limit: int | None = None) -> str:
    """Write f with the highest total degree first. ``parse(text, variables=names)`` reads it back.

    Text longer than `limit` has ``...`` in place of the middle of long numbers and of the last terms, and then
    does not parse. The first term always stays.
    """
    return _written(f, names, limit, False)
