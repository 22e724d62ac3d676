"""The path of a point on the coupler of a four-bar linkage, with the places where it crosses itself.

A crank turns about (0, 0) and a rocker about (4, 0). The coupler joins their free ends A and B and carries a pen.
The linkage can be assembled in two ways, so the pen's sextic curve has two circuits.

    python four_bar_linkage.py [picture.png]
"""

import sys

import matplotlib.pyplot as plt
import sympy

from algcurves import Curve

ground, crank, coupler, rocker = 4, 2, 4, 3
along, across = 2, 2  # the pen, seen from A with B straight ahead

# With the pen at (x, y), let the coupler point along the unit vector (c, s).
x, y, c, s = sympy.symbols("x y c s")
a = sympy.Matrix([x - along * c + across * s, y - along * s - across * c])
b = a + coupler * sympy.Matrix([c, s]) - sympy.Matrix([ground, 0])
lengths = [sympy.expand(e).subs(s**2, 1 - c**2).expand() for e in (a.dot(a) - crank**2, b.dot(b) - rocker**2)]

# Both conditions are linear in c and s, so Cramer's rule and c^2 + s^2 = 1 eliminate them.
m, rhs = sympy.linear_eq_to_matrix(lengths, [c, s])
numerators = m.adjugate() * rhs
curve = Curve(numerators.dot(numerators) - m.det() ** 2)

print("degree:", curve.polynomial.total_degree())
for point in curve.singular_points():
    print(f"double point: {point:.6f}")
print(f"the pen stays between x = {curve.vertices[0].x:.6f} and x = {curve.vertices[-1].x:.6f}")

ax = curve.plot(fill=True)
ax.plot([0, ground], [0, 0], "k^", label="fixed pivots")
ax.legend()
if len(sys.argv) > 1:
    plt.savefig(sys.argv[1])
else:
    plt.show()
