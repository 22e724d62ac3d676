"""The stability regions of the explicit Runge-Kutta methods of orders 1 to 4, with their areas.

A step of size h is stable for y' = λy if z = hλ has |R(z)| <= 1, where R is the Taylor polynomial of exp(z).

    python runge_kutta_stability.py [picture.png]
"""

import sys

import matplotlib.pyplot as plt
import sympy

from algcurves import Region

x, y = sympy.symbols("x y", real=True)
z = x + sympy.I * y

ax = plt.figure(figsize=(6, 5), layout="constrained").add_subplot()
for order in (4, 3, 2, 1):
    growth = sum(z**k / sympy.factorial(k) for k in range(order + 1))
    stable = Region(sympy.Abs(growth) <= 1)
    on_the_real_axis = (stable & "y = 0").bounds()[0][0]
    print(f"order {order}: area {stable.area(digits=12)}, stable for real z down to {on_the_real_axis:.10f}")
    stable.plot(ax, label=f"order {order}")
ax.set(xlabel="Re z", ylabel="Im z")
ax.legend(loc="upper left", bbox_to_anchor=(1, 1))
if len(sys.argv) > 1:
    plt.savefig(sys.argv[1])
else:
    plt.show()
