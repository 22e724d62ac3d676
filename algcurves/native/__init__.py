"""The C++ kernels: `_modular` for resultants and gcds, `_numeric` for floating-point filters."""

from importlib.util import find_spec

COMPILED = all(find_spec(f"{__name__}.{name}") is not None for name in ("_modular", "_numeric"))
"""False where the package was installed without a compiler."""
