"""Gives each distinct state or message a number, and hands out copies by that number."""

from __future__ import annotations

import pickle
from collections import defaultdict, deque
from dataclasses import is_dataclass
from enum import Enum
from numbers import Number
from typing import Any

from mistakes import Refusal

LARGEST = 1 << 20
_KIN = (tuple, list, dict, set, frozenset, deque, str, range, Number, Enum, type)
# The lambdas of default dicts, which pickle cannot name, by where they are written.
_factories: dict[str, Any] = {}


def _default_dict(key: str) -> defaultdict[object, object]:
    return defaultdict(_factories[key])


class _NotData(Exception):
    pass


class _Writer(pickle.Pickler):
    """Equal data gives equal bytes, whichever of its parts are one and the same object."""

    def __init__(self) -> None:
        self.output = bytearray()
        super().__init__(self, protocol=4)
        self.fast = True

    def write(self, chunk: bytes) -> None:
        self.output += chunk
        if len(self.output) > LARGEST:
            raise _NotData(f"is larger than {LARGEST >> 20} MB")

    def reducer_override(self, item: Any) -> Any:
        """Called for all but the plainest types."""
        factory: Any = item.default_factory if isinstance(item, defaultdict) else None
        if hasattr(factory, "__code__") and not factory.__closure__:
            code = factory.__code__
            key = repr((code.co_firstlineno, code.co_code, code.co_consts, code.co_names, factory.__defaults__))
            _factories[key] = factory
            return _default_dict, (key,), None, None, iter(item.items())
        if isinstance(item, _KIN) or is_dataclass(item) or item is getattr or item is _default_dict:
            return NotImplemented
        raise _NotData(
            f"holds an object of type {type(item).__name__}, which is not data. "
            "Use None, numbers, strings, and tuples, lists, sets, dicts or dataclasses of those"
        )


class Table:
    def __init__(self) -> None:
        self.size = 0
        self._writer = _Writer()
        self._numbers: dict[bytes, int] = {}
        self._pickles: list[bytes] = []
        _factories.clear()
        self.number(None)

    def number(self, item: object, role: str = "value") -> int:
        """None has the number 0."""
        writer = self._writer
        writer.output.clear()
        try:
            writer.dump(item)
        except _NotData as flaw:
            raise Refusal(f"The {role} {flaw}.") from None
        except (ValueError, RecursionError):
            raise Refusal(f"The {role} contains itself, or is nested too deeply.") from None
        except (pickle.PicklingError, AttributeError):
            raise Refusal(f"The {role} is of a class that is made inside a function. Move it out.") from None
        written = bytes(writer.output)
        number = self._numbers.setdefault(written, len(self._pickles))
        if number == len(self._pickles):
            self._pickles.append(written)
            self.size += len(written)
        return number

    def copy(self, number: int) -> Any:
        return pickle.loads(self._pickles[number])
