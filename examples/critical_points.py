"""Every critical point of Himmelblau's function, classified by the exact signs of its Hessian.

python critical_points.py [picture.png]
"""

import sys

import matplotlib.pyplot as plt
import sympy

from algcurves import Arrangement, solve

x, y = sympy.symbols("x y")
f = (x**2 + y - 11) ** 2 + (x + y**2 - 7) ** 2
hessian = sympy.hessian(f, (x, y))

points = solve(f.diff(x), f.diff(y))
for p in points:
    by_sign = {-1: "saddle", 0: "degenerate", 1: "minimum" if p.sign(hessian[0, 0]) > 0 else "maximum"}
    print(f"{by_sign[p.sign(hessian.det())]:8} {p:.10f}")

box = (-6, 6), (-6, 6)
ax = Arrangement([f - level for level in (5, 20, 50, 90, 140, 200, 300)]).plot(box=box, color="silver", linewidth=0.8)
Arrangement([f.diff(x), f.diff(y)]).plot(ax)
points.plot(ax)
if len(sys.argv) > 1:
    plt.savefig(sys.argv[1])
else:
    plt.show()
