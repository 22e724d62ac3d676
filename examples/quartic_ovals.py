"""How the ovals of a quartic change as it passes through a union of two ellipses.

Four ovals are the most that Harnack's theorem allows in degree four, and two the most that can be nested.

    python quartic_ovals.py [picture.png]
"""

import sys

import matplotlib.pyplot as plt

from algcurves import Curve

figure, axes = plt.subplots(1, 3, figsize=(9, 3.2), layout="constrained")
for ax, level in zip(axes, ("-0.5", "0", "0.5")):
    curve = Curve(f"(x^2 + 4y^2 - 4)(4x^2 + y^2 - 4) = {level}")
    ovals = curve.nesting()
    print(f"level {level}: {len(ovals)} ovals, {len(ovals.edges)} nested, {len(curve.singular_points())} nodes")
    curve.plot(ax, box=((-2.4, 2.4), (-2.4, 2.4)), fill=True).set_title(f"level {level}")
if len(sys.argv) > 1:
    plt.savefig(sys.argv[1])
else:
    plt.show()
