"""Names the things that a state refers to but does not own: classes, functions, and markers such as BOTTOM = object().

A copy of a state refers to the very same ones, so `isinstance` and `is` work on it as on the original.
"""

from __future__ import annotations

import sys
from collections import ChainMap, Counter, UserDict, UserList
from collections.abc import Iterator
from enum import Enum
from fractions import Fraction
from types import CodeType, MethodType
from typing import Any

from objects import BUILT_IN_TYPES, Factory, NamedTupleCopy, ObjectCopy
from reachable import Found, is_logger

_by_name: dict[str, Any] = {}
_by_id: dict[int, str] = {}


def logger(name: str) -> object:
    return sys.modules["logging"].getLogger(name)


_ALWAYS: tuple[Any, ...] = (
    *BUILT_IN_TYPES,
    *(bool, ChainMap, Counter, Fraction, UserDict, UserList, Factory, NamedTupleCopy, ObjectCopy, MethodType),
    *(all, any, len, max, min, sorted, sum, logger),
)


def _codes(code: CodeType) -> Iterator[CodeType]:
    for part in code.co_consts:
        if isinstance(part, CodeType):
            yield part
            yield from _codes(part)


def _equals_only_itself(kind: Any) -> bool:
    """Such an object would not equal its copy."""
    return kind.__eq__ is object.__eq__


def register(everything: list[Found], code: CodeType | None) -> None:
    """Names the constants of a source that has just been loaded, and forgets those of the one before."""
    _by_name.clear()
    _by_id.clear()
    named = [(path, item) for path, _, item in everything[1:] if _equals_only_itself(type(item))]
    named += [(path, item) for path, _, item in everything[1:] if type(item) is str and path.isidentifier()]
    named += [(f"code{index}", part) for index, part in enumerate(_codes(code) if code else ())]
    named += [(item.__name__, item) for item in _ALWAYS]
    for name, item in named:
        while _by_name.setdefault(name, item) is not item:
            name += "_"
        _by_id.setdefault(id(item), name)


def constant(name: str) -> Any:
    return _by_name[name]


def words() -> dict[str, str]:
    """The name of each global that is a string, by that string."""
    return {item: name for name, item in _by_name.items() if type(item) is str}


def name_of(item: object) -> str | None:
    return _by_id.get(id(item))


def recipe(item: Any) -> tuple[object, ...] | None:
    """For what is looked up and not built, such as a member of an enum: a constant to call, and its arguments."""
    if isinstance(item, Enum):
        return type(item), item.value
    if isinstance(item, MethodType):
        return MethodType, item.__func__, item.__self__
    return (logger, item.name) if is_logger(item) else None
