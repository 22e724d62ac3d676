"""The limits on input, checked before the memory is spent."""

from __future__ import annotations

from typing import NoReturn

from flint import fmpz, fmpz_mpoly

from algcurves.runtime.errors import LimitError
from algcurves.runtime.settings import current

_TERM_BYTES = 64
_TOKEN_BYTES = 400


def _refuse(what: str, amount: float | fmpz, setting: str) -> NoReturn:
    shown = f"{int(amount):,}" if amount < 10**18 else "more than 10^18"
    limit = getattr(current(), setting)
    raise LimitError(f"{what.format(shown)}, past the limit of {limit:,}; settings({setting}=...) changes it")


def check_degree(degree: int | fmpz) -> None:
    if degree > current().max_degree:
        _refuse("the degree would be {}", degree, "max_degree")


def check_bits(bits: float | fmpz) -> None:
    if bits > current().max_coefficient_bits:
        _refuse("the size of a number would be {} bits", bits, "max_coefficient_bits")


def check_field(degree: int) -> None:
    if degree > current().max_norm_degree:
        _refuse("the constants would span a field of degree {}", degree, "max_norm_degree")


def check_norm(branches: int, degree: int = 0, variables: int = 2) -> None:
    """Refuse to eliminate roots with so many choices. In one variable the degree may reach the square of the limit."""
    most = current().max_norm_degree
    if branches > most or degree > (most if variables > 1 else most**2):
        _refuse("without its roots and constants the degree would be {}", max(degree, branches), "max_norm_degree")


def check_nesting(depth: int) -> None:
    if depth > current().max_nesting:
        _refuse("the nesting reaches {} levels", depth, "max_nesting")


def check_length(characters: int) -> None:
    if characters > current().max_input_size:
        _refuse("the input reaches {} characters", characters, "max_input_size")


def check_memory(size: float) -> None:
    if size > current().max_memory:
        _refuse("the estimated memory is {} bytes", size, "max_memory")


def check_text(text: str) -> None:
    """Refuse text that is too long, or whose syntax tree would not fit in memory."""
    check_length(len(text))
    if len(text) * _TOKEN_BYTES > current().max_memory:
        check_memory(_TOKEN_BYTES * (len(text) - sum(map(text.count, "0123456789 "))))


def footprint(terms: int, bits: float) -> float:
    """The bytes that coefficients take, held once by FLINT and once as Python integers."""
    return terms * (_TERM_BYTES + bits / 4)


def check_shape(degree: int, degree_x: int, degree_y: int, terms: int, bits: float) -> None:
    """Refuse a polynomial with these bounds. Later layers hold it as dense rows, one word for each monomial."""
    check_degree(degree)
    check_bits(bits)
    box = (degree_x + 1) * (degree_y + 1)
    check_memory(8 * box + footprint(min(terms, box, (degree + 1) * (degree + 2) // 2), bits))


def height(f: fmpz_mpoly) -> int:
    """The bits of the largest coefficient."""
    return max(map(fmpz.bit_length, f.coeffs())) if f else 0


def is_modest(degree: int, bits: float) -> bool:
    """Whether every polynomial of this total degree and height is within the limits."""
    options = current()
    return (
        degree <= options.max_degree
        and bits <= options.max_coefficient_bits
        and (degree + 1) ** 2 * (8 + _TERM_BYTES + bits / 4) <= options.max_memory
    )


def check_polynomial(f: fmpz_mpoly) -> None:
    degree, bits = int(f.total_degree()), height(f)
    if not is_modest(degree, bits):
        degree_x, degree_y = map(int, f.degrees())
        check_shape(degree, degree_x, degree_y, len(f), bits)
