"""CUDA kernels, run through CuPy.

Only `algebra.device` uses it: `speed` to choose, `runtime.open_device`, then `resultant` and `gcd`.
"""
