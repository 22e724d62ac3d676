"""Integer polynomials, and their resultants, gcds and factors on the chosen back end.

The layers above use `Univariate` and `Bivariate`, and the functions of `resultants`, `eliminants`, `gcds` and
`factoring`, and `extension` for gcds above an irrational x. They never choose a back end themselves.
"""
