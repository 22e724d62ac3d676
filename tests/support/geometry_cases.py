"""Normal forms of singularities, and seeded changes of coordinates."""

from flint import fmpz_mat, fmpz_mpoly_ctx

from algcurves import Curve, parse

SPACE = fmpz_mpoly_ctx.get(("x", "y", "z"), "lex")

# The polynomial, its type, its Milnor number, its real half-branches and its name.
NORMAL_FORMS = [
    ("y^2 - x^2", "A1", 1, 4, "node"),
    ("y^2 + x^2", "A1", 1, 0, "isolated point"),
    ("y^2 - x^3", "A2", 2, 2, "cusp"),
    ("y^2 - x^4", "A3", 3, 4, "tacnode"),
    ("y^2 + x^4", "A3", 3, 0, "isolated point"),
    ("y^2 - x^5", "A4", 4, 2, "ramphoid cusp"),
    ("y^2 - x^6", "A5", 5, 4, "oscnode"),
    ("y^2 - x^7", "A6", 6, 2, "higher cusp"),
    ("y^2 - x^8", "A7", 7, 4, "higher tacnode"),
    ("x^2 y - y^3", "D4", 4, 6, "triple point"),
    ("x^2 y + y^3", "D4", 4, 2, "triple point"),
    ("x^2 y + y^4", "D5", 5, 4, "triple point"),
    ("x^2 y - y^5", "D6", 6, 6, "triple point"),
    ("x^2 y + y^6", "D7", 7, 4, "triple point"),
    ("x^2 y + y^7", "D8", 8, 2, "triple point"),
    ("x^3 + y^4", "E6", 6, 2, "triple point"),
    ("x^3 + x y^3", "E7", 7, 4, "triple point"),
    ("x^3 + y^5", "E8", 8, 2, "triple point"),
    ("x^3 - x y^4", None, 10, 6, "triple point"),
    ("x^4 - y^4", None, 9, 4, "quadruple point"),
    ("x^5 - y^6", None, 20, 2, "5-fold point"),
]


def invariants(p):
    return p.type, p.milnor_number, p.half_branches, p.name


def homogenised(f):
    f = parse(f) if isinstance(f, str) else f
    return SPACE.from_dict({(i, j, f.total_degree() - i - j): c for (i, j), c in f.terms()})


def matrix(rng, size, bound=2):
    """An invertible one. Its entries are so small that special points often land at infinity."""
    while True:
        rows = [[rng.randint(-bound, bound) for _ in range(size)] for _ in range(size)]
        if fmpz_mat(rows).det():
            return rows


def moved(form, rng, bound=1):
    rows = matrix(rng, 3, bound)
    return form.compose(*(sum(c * v for c, v in zip(row, SPACE.gens())) for row in rows))


def affine_image(f, rng):
    """The curve of ``f(M p + v)``, and the map that takes its points, as floats, back to those of f."""
    (a, b), (c, d) = matrix(rng, 2)
    u, v = rng.randint(-2, 2), rng.randint(-2, 2)

    def back(x, y):
        return a * x + b * y + u, c * x + d * y + v

    return Curve(f.compose(*back(*f.context().gens()))), back
