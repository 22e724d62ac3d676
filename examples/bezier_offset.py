"""The path of a round cutter along a Bézier curve: where the offset has cusps, and where it crosses itself.

Where the curve bends more tightly than the cutter's radius, the offset folds over, and the fold must be trimmed.

    python bezier_offset.py [picture.png]
"""

import sys

import matplotlib.pyplot as plt
import sympy

from algcurves import Curve

# This cubic's speed is a polynomial, so its offsets are rational curves.
points = [(-2, 0), (-2, 4), (2, 4), (2, 0)]
t = sympy.Symbol("t")
basis = [sympy.binomial(3, k) * t**k * (1 - t) ** (3 - k) for k in range(4)]
x, y = (sum(b * p[axis] for b, p in zip(basis, points)) for axis in (0, 1))
speed = 12 * (2 * t**2 - 2 * t + 1)
assert sympy.expand(x.diff(t) ** 2 + y.diff(t) ** 2 - speed**2) == 0

outline, radius = Curve.bezier(points), sympy.Rational(9, 5)
offset = Curve.parametric(x + radius * y.diff(t) / speed, y - radius * x.diff(t) / speed, interval=(0, 1))
print(f"the outline has length {outline.length(digits=10)}")
for point in offset.singular_points():
    print(f"{point.name} at {point:.6f}, which is {outline.distance(point):.6f} from the outline")

ax = outline.plot(label="outline")
offset.plot(ax, label="offset")
ax.legend()
if len(sys.argv) > 1:
    plt.savefig(sys.argv[1])
else:
    plt.show()
