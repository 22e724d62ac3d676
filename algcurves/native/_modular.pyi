"""The modular kernels. `path` is an index into `paths()`, and work is counted in modular products."""

from collections.abc import Callable
from typing import Any, TypeVar

_Result = TypeVar("_Result")

def floats_are_standard() -> bool:
    """Whether this thread rounds to nearest, keeps subnormals and has no traps on. Each function below sees to it."""

def call_standard(function: Callable[..., _Result], arguments: tuple[Any, ...], options: dict[str, Any], /) -> _Result:
    """Call a function in that state, and then give the thread its own back."""

def paths() -> list[str]:
    """The vector paths that this processor can run, fastest first."""

def resultants(
    sides: list[list[list[int]]], most_work: float, most_memory: float, threads: int, path: int, /
) -> list[list[int] | None]:
    """The resultant of each two consecutive `sides`; None where a degree is not positive or a limit is too low."""

def estimate(f: list[list[int]], g: list[list[int]], path: int, /) -> tuple[int, int, float, float]:
    """Proved bounds on the resultant's degree and bits, and estimates of its work and bytes."""

def resultant_image(
    f: list[list[int]], g: list[list[int]], index: int, most_memory: float, path: int, /
) -> list[int] | None:
    """The resultant modulo the prime of that index; None if the limit is too low. Both degrees must be positive."""

def gcd_degree_bound(p: list[int], q: list[int] | None, path: int, /) -> int:
    """A proved upper bound on the degree of the gcd of p and q, or of p and its derivative. Neither may be zero."""

def split(
    p: list[int], q: list[int] | None, bits: int, threads: int, path: int, /
) -> tuple[list[list[int]], list[int], int]:
    """Parts, their multiplicities, and a b such that the following holds modulo a number of at least ``2**b``.

    Without q, the parts are Yun's factors of p, each scaled to the leading coefficient of p. With q, they are the gcd
    and the cofactor of p, scaled likewise, and the cofactor of q, scaled to its leading coefficient. The modulus is a
    product of primes that divide neither leading coefficient. b is about `bits`, less any unlucky primes.
    """
