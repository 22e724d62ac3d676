"""The gains for which a PI controller stabilizes the plant 1 / (s + 1)^3, and those that also make it settle fast.

python controller_stability.py [picture.png]
"""

import sys

import matplotlib.pyplot as plt
import sympy

from algcurves import Region

s, kp, ki = sympy.symbols("s kp ki")
closed_loop = s * (s + 1) ** 3 + kp * s + ki


def poles_left_of(bound):
    """By Hurwitz's criterion: the leading minors of this matrix are all positive."""
    a = dict(enumerate(sympy.Poly(closed_loop.subs(s, s + bound), s).all_coeffs()))
    n = len(a) - 1
    hurwitz = sympy.Matrix(n, n, lambda i, j: a.get(2 * j - i + 1, 0))
    return Region(sympy.And(*(hurwitz[:k, :k].det() > 0 for k in range(1, n + 1))), variables=(kp, ki))


stable, fast = poles_left_of(0), poles_left_of(sympy.Rational(-1, 10))
print("components:", len(stable.components()))
print("bounded:", stable.is_bounded)
print("fast gains are stable:", fast <= stable)
print("fast gains to try:", *fast.sample_point())
for gains in [(1, 1), (1, 2), (8, 0.01)]:
    print(f"stable at {gains}:", gains in stable)

box = (-2, 9), (-0.5, 3.5)
ax = stable.plot(box=box, label="stable")
fast.plot(ax, color="tab:green", label="poles left of -0.1")
ax.set_aspect("auto")
ax.legend()
if len(sys.argv) > 1:
    plt.savefig(sys.argv[1])
else:
    plt.show()
