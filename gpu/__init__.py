"""CUDA kernels, run through CuPy.

Only `algebra.device` uses it: `runtime.open_device`, then `resultant` and `gcd`.
"""
