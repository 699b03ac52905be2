"""Turns a decision into plain data, and back. That is all that passes from a student's Python to the rules'.

The JSON is that of `Plain` in crates/python/src/plain.rs, which also says when two decisions are the same.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Mapping, Set
from decimal import Decimal
from enum import Enum
from fractions import Fraction
from types import FunctionType, SimpleNamespace
from typing import Any

import objects
import texts
from objects import NamedTupleCopy, ObjectCopy

# What lies deeper is compared by its text. Rust reads JSON to a depth of 128, and a level here takes up to four.
_DEPTH = 25


def encode(item: Any, holders: tuple[int, ...] = ()) -> object:
    """`holders` has the ids of the containers around `item`."""
    if item is None:
        return "none"
    if isinstance(item, bool):
        return {"bool": item}
    if isinstance(item, str):
        return {"text": str.__str__(item)}
    if isinstance(item, (int, float, Fraction, Decimal)):
        return _number(item)
    if texts.marker(item) is not None:
        return {"text": texts.text(item, str)}
    if id(item) in holders:
        return {"text": "..."}
    if len(holders) == _DEPTH:
        return {"text": texts.text(item, str)}
    holders = (*holders, id(item))
    if isinstance(item, Mapping):
        return {"dict": [[encode(key, holders), encode(value, holders)] for key, value in item.items()]}
    if isinstance(item, Set):
        return {"set": [encode(part, holders) for part in item]}
    if isinstance(item, (list, deque)):
        return {"list": [encode(part, holders) for part in item]}
    if isinstance(item, tuple):
        names = getattr(item, "_fields", ())
        if not names:
            return {"tuple": [encode(part, holders) for part in item]}
        return {"named_tuple": _record(item, dict(zip(names, item)), holders)}
    fields = _compared_fields(item)
    if fields is None:
        return {"text": texts.text(item, str)}
    return {"object": _record(item, fields, holders)}


def _record(item: object, fields: dict[str, object], holders: tuple[int, ...]) -> object:
    encoded = [[name, encode(value, holders)] for name, value in fields.items()]
    return {"class": type(item).__qualname__, "fields": encoded}


def _number(item: Any) -> object:
    if isinstance(item, float):
        return {"float": float.__repr__(item)}
    if isinstance(item, Decimal) and not item.is_finite():
        return {"decimal": str(item)}
    if item == int(item):
        return {"int": texts.text(int(item), str)}
    if abs(item) < 1 << 53 and item == float(item):
        return {"float": repr(float(item))}
    return {"decimal" if isinstance(item, Decimal) else "fraction": str(item)}


def _compared_fields(item: Any) -> dict[str, object] | None:
    """The fields by which an object is compared. None if it is compared by its text, as one with a __str__ is."""
    kind: Any = type(item)
    if isinstance(item, (Enum, type, FunctionType)) or kind.__str__ is not object.__str__ or not objects.layout(kind):
        return None
    fields = objects.fields(item)
    declared = getattr(kind, "__dataclass_fields__", None)
    if declared is not None:
        return {name: fields[name] for name, field in declared.items() if field.compare and name in fields}
    return fields if kind.__repr__ in (texts.by_fields, SimpleNamespace.__repr__) else None


def decode(plain: Any) -> object:
    if plain == "none":
        return None
    ((kind, content),) = plain.items()
    if kind == "dict":
        return {decode(key): decode(value) for key, value in content}
    if kind == "set":
        return frozenset(map(decode, content))
    if kind == "list":
        return list(map(decode, content))
    if kind == "tuple":
        return tuple(map(decode, content))
    if kind in ("object", "named_tuple"):
        fields = {name: decode(value) for name, value in content["fields"]}
        made = ObjectCopy() if kind == "object" else NamedTupleCopy(fields.values())
        vars(made).update(fields)
        return made
    makers: dict[str, Any] = {"bool": bool, "text": str, "int": int, "float": float}
    return {**makers, "fraction": Fraction, "decimal": Decimal}[kind](content)
