"""The `hash` of a user's code. Python's own gives other numbers in the page, which has 32 bits, than in the command."""

from __future__ import annotations

import sys
from enum import Enum
from fractions import Fraction
from math import isfinite
from numbers import Number
from typing import Any

# Whole numbers hash as in a Python of 64 bits, so a small one is its own hash.
_MODULUS = (1 << 61) - 1
_depth = 0


def portable_hash(item: Any, /) -> int:
    """Gives equal things equal numbers, which are the same in every Python."""
    global _depth
    native = hash(item)
    # Where a set or a dict has called a user's __hash__, the result must fit the hashes of built-in types.
    if _depth == 0 and sys._getframe(1).f_code.co_name == "__hash__":
        return native
    _depth += 1
    try:
        return _portable(item)
    finally:
        _depth -= 1


def _portable(item: Any) -> int:
    if isinstance(item, Number) and not isinstance(item, complex):
        return _of_number(item)
    if isinstance(item, str):
        return _of_bytes(item.encode(errors="surrogatepass"))
    if isinstance(item, bytes):
        return _of_bytes(item)
    if isinstance(item, (tuple, range)):
        return _of_parts([_portable(part) for part in item])
    if isinstance(item, frozenset):
        return _of_parts(sorted(_portable(part) for part in item))
    if isinstance(item, Enum):
        return _portable(item.name)
    method: Any = type(item).__hash__
    # An object that equals only itself hashes by its address, which no two runs share.
    return int(method(item)) if hasattr(method, "__code__") else _portable(type(item).__name__)


def _of_number(number: Any) -> int:
    if not isinstance(number, int) and not isfinite(number):
        return _portable(str(float(number)))
    exact = Fraction(number)
    if exact.denominator != 1:
        return _of_parts([exact.numerator, exact.denominator])
    remainder = abs(exact.numerator) % _MODULUS
    return -remainder if exact < 0 else remainder


def _of_parts(parts: list[int]) -> int:
    return _of_bytes(repr(parts).encode())


def _of_bytes(data: bytes) -> int:
    from hashlib import blake2b

    return int.from_bytes(blake2b(data, digest_size=8).digest(), "little", signed=True)
