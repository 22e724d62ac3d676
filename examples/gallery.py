"""The picture in the README: a curve, an arrangement and a region.

python gallery.py [../docs/images/gallery.png]
"""

import sys

import matplotlib.pyplot as plt

from algcurves import Arrangement, Curve, Region

curve = Curve("(4x^3 - 3x)^2 + (8y^4 - 8y^2 + 1)^2 = 1")
arrangement = Arrangement(["(x^2 + y^2)^2 = 4(x^2 - y^2)", "4y^2 = x^3 - x + 1", "(x + 1/2)^2 + y^2 = 2"])
region = Region("(x^2 + y^2 - 1)^3 <= x^2 y^3 and (x^2 + y^2)^2 > (x^2 - y^2)/2")
print(curve, arrangement, region, sep="\n")

figure, (left, middle, right) = plt.subplots(1, 3, figsize=(9.6, 3.3), layout="constrained")
curve.plot(left).set_title("Curve")
arrangement.plot(middle, box=((-2.3, 2.3), (-2.3, 2.3)), fill=True).set_title("Arrangement")
region.plot(right, box=((-1.4, 1.4), (-1.3, 1.5))).set_title("Region")
if len(sys.argv) > 1:
    plt.savefig(sys.argv[1])
else:
    plt.show()
