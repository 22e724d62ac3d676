"""The inclusion predicate of Berberich, Emeliyanenko, Kobel and Sagraloff."""

from __future__ import annotations

from algcurves.algebra.bivariate import Bivariate
from algcurves.bisolve.project import Projection
from algcurves.bisolve.separate import separate
from algcurves.roots import balls, dyadic
from algcurves.roots.aberth import Disc
from algcurves.roots.line import Root


def _norm_exponent(f: Bivariate, x: Disc) -> int:
    """A k >= 0 for which the coefficients of f in y have a norm of at most ``2^k`` all over the disc."""
    reach = abs(x.re) + x.radius
    bounds = (balls.evaluate([(abs(c), 0) for c in row], (reach, reach, x.e)) for row in f.rows)
    return sum(mid + radius for mid, radius in bounds).bit_length()


def _cofactor_exponents(projection: Projection, x: Disc, y: Disc) -> tuple[int, int]:
    """Bounds on the polydisc, as exponents of 2, of u and v in ``resultant = u*f + v*g``.

    Each is the Sylvester determinant with powers of y in its last column. Expand along that column, and bound the
    minors by Hadamard's inequality on their rows.
    """
    m, n = projection.f.degree, projection.g.degree
    f_norm, g_norm = _norm_exponent(projection.f, x), _norm_exponent(projection.g, x)
    size = max(dyadic.size_exponent(y.diameter()), 0)
    u = n.bit_length() + max(n - 1, 0) * (size + f_norm) + m * g_norm
    v = m.bit_length() + max(m - 1, 0) * (size + g_norm) + n * f_norm
    return u, v


def includes(vertical: Projection, horizontal: Projection, x: Root, y: Root, bits: int) -> bool:
    """True proves that (x, y) is a solution; for a solution it is true at every high enough precision.

    Take a point p of the polydisc where ``|u f(p)| + |v g(p)|`` is below the least value of the resultant on the
    boundary, for both projections. As t falls from 1 to 0, the solution p of ``f = t f(p), g = t g(p)`` can then
    never cross the boundary, so it ends as a solution inside; and (x, y) is the only candidate there.
    """
    (x_disc, x_least), (y_disc, y_least) = separate(vertical, x), separate(horizontal, y)
    (u, v), (s, t) = _cofactor_exponents(vertical, x_disc, y_disc), _cofactor_exponents(horizontal, y_disc, x_disc)
    limits = min(x_least - u, y_least - s) - 1, min(x_least - v, y_least - t) - 1
    # Far above the precision that the bounds call for, the refinement below would be wasted on a false candidate.
    if -min(limits) > 16 * bits:
        return False
    bits += max(-min(limits), 0)
    x_box, y_box = x[0].shrink(-bits), y[0].shrink(-bits)
    if not (dyadic.contains(x_disc.diameter(), x_box) and dyadic.contains(y_disc.diameter(), y_box)):
        return False
    for f, limit in zip((vertical.f, vertical.g), limits):
        mid, radius = balls.at(f, x_box, y_box, bits)
        if (abs(mid) + radius).bit_length() - bits > limit:
            return False
    return True
