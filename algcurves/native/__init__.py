"""The C++ kernels: `_modular` for resultants and gcds, `_numeric` for floating-point filters, `_sweep` for the sweep.

`algebra`, `roots` and `arrangement` call them, in that order, if `COMPILED`; `measure` calls `_numeric` too. The `.pyi`
files state what each proves.
"""

import pkgutil
from importlib.util import find_spec

# Python started in a checkout must find the installed extensions, or it would fall back to FLINT.
__path__ = pkgutil.extend_path(__path__, __name__)

COMPILED = all(find_spec(f"{__name__}.{name}") is not None for name in ("_modular", "_numeric", "_sweep"))
"""False where the package was installed without a compiler."""
