"""The compiled numeric kernels, and the form in which they take a polynomial."""

from __future__ import annotations

from algcurves import native
from algcurves.algebra.bivariate import Bivariate
from algcurves.algebra.univariate import Univariate

if native.COMPILED:
    from algcurves.native import _numeric as kernels
else:
    kernels = None  # type: ignore[assignment]  # `native_enabled` guards every use

__all__ = ["handle", "kernels", "univariate_handle"]


def handle(f: Bivariate) -> object:
    if f.handle is None:
        f.handle = kernels.prepare(f.rows)
    return f.handle


def univariate_handle(p: Univariate) -> object:
    """The handle of p as a polynomial in y."""
    if p.handle is None:
        p.handle = kernels.prepare([[c] for c in p.coefficients])
    return p.handle
