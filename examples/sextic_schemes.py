"""The real schemes of sextics, by Viro's patchworking: a sign for each monomial, and sizes that fall off very fast.

Harnack's signs give eleven ovals, the most that a sextic can have. Their sizes differ by orders of magnitude,
so only a schematic drawing shows them. Opposite points on the rim of each disc are the same point at infinity.

    python sextic_schemes.py [picture.png]
"""

import sys
from fractions import Fraction

import matplotlib.pyplot as plt

from algcurves import Curve


def patchwork(negative):
    """The sextic whose coefficient of x^i y^j is negative just where `negative(i, j)`."""
    monomials = [(i, j) for i in range(7) for j in range(7 - i)]
    terms = {(i, j): (-1) ** negative(i, j) * Fraction(1, 64) ** (i * i + i * j + j * j) for i, j in monomials}
    return Curve.from_coefficients(terms).projective()


signs = {
    "Harnack's signs": lambda i, j: i % 2 == j % 2 == 0,
    "by the degree": lambda i, j: (i + j) % 4 < 2,
    "by the product": lambda i, j: i * j % 3 == 1,
}
figure, axes = plt.subplots(1, 3, figsize=(9.6, 3.5), layout="constrained")
for ax, (name, negative) in zip(axes, signs.items()):
    sextic = patchwork(negative)
    print(f"{name}: {sextic.real_scheme()}")
    sextic.plot(ax, schematic=True).set_title(name)
if len(sys.argv) > 1:
    plt.savefig(sys.argv[1])
else:
    plt.show()
