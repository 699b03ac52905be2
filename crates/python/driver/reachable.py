"""Finds everything that a loaded source keeps outside any state: its globals, and all that they hold."""

from __future__ import annotations

import sys
from collections import deque
from collections.abc import Iterator
from functools import partial
from types import BuiltinMethodType, CellType, FunctionType, MemberDescriptorType, MethodType, ModuleType
from typing import Any, NamedTuple

from mistakes import SOURCE


class Found(NamedTuple):
    # It tells this object from all others, and is the same in every load of the source: "PEERS[2].name".
    path: str
    # What the user would call it: "PEERS.name".
    name: str
    item: Any


def is_pythons(name: object) -> bool:
    """Whether an attribute is a note that Python keeps for itself, such as __slotnames__ or an enum's _member_map_."""
    return isinstance(name, str) and len(name) > 2 and name.startswith("_") and name.endswith("_")


def is_logger(item: object) -> bool:
    logging = sys.modules.get("logging")
    return logging is not None and isinstance(item, logging.Logger)


def has_own_attributes(item: object) -> bool:
    """Whether the attributes of `item` are the user's to keep, and not the inner workings of a library."""
    if isinstance(item, ModuleType):
        return item.__name__ == SOURCE
    if isinstance(item, (type, FunctionType)):
        return item.__module__ == SOURCE
    return type(item).__module__.partition(".")[0] not in ("logging", "typing", "dataclasses")


def attributes(item: object) -> Any:
    """The live mapping behind `vars(item)`, or None."""
    try:
        return vars(item) if isinstance(item, type) else object.__getattribute__(item, "__dict__")
    except AttributeError:
        return None


def slots(item: object) -> dict[str, object]:
    """The values in the slots that the user's classes give to `item`."""
    values = {}
    for ancestor in type(item).__mro__:
        for name, slot in vars(ancestor).items() if ancestor.__module__ == SOURCE else ():
            if isinstance(slot, MemberDescriptorType):
                try:
                    values[name] = slot.__get__(item)
                except AttributeError:
                    continue
    return values


def reachable(module: ModuleType) -> list[Found]:
    """Each object once, beginning with the module. The search is breadth first, so that a global goes by its name."""
    found, seen = [Found("", "", module)], {id(module)}
    for holder in found:
        for part in _parts(holder):
            if id(part.item) not in seen:
                seen.add(id(part.item))
                found.append(part)
    return found


def _parts(holder: Found) -> Iterator[Found]:
    path, name, item = holder
    if not has_own_attributes(item):
        return
    dot = "." if path else ""
    # A library's wrapper around a user's function, such as that of singledispatch, keeps notes of its own.
    is_wrapper = isinstance(item, FunctionType) and item.__code__.co_filename != SOURCE
    for key, part in {**(attributes(item) or {}), **slots(item)}.items():
        is_method = isinstance(part, (FunctionType, classmethod, staticmethod))
        if key in ("__wrapped__", "_value_") or not is_wrapper and (is_method or not is_pythons(key)):
            yield Found(f"{path}{dot}{key}", f"{name}{dot}{key}", part)
    for index, (role, part) in enumerate(_unnamed_parts(item, name)):
        yield Found(f"{path}[{index}]", role, part)


def _unnamed_parts(item: Any, name: str) -> list[tuple[str, object]]:
    """What `item` holds in other places than attributes, each with what the user would call it."""
    if isinstance(item, FunctionType):
        if item.__code__.co_filename != SOURCE:
            return []
        defaults = [(f"a default argument of {name}", it) for it in (item.__defaults__, item.__kwdefaults__)]
        # Since Python 3.14, the function that makes a class's annotations captures that class's own dict.
        cells = zip(item.__code__.co_freevars, item.__closure__ or ())
        return [*defaults, *((variable, cell) for variable, cell in cells if variable != "__classdict__")]
    return [(name, part) for part in [*_held(item), type(item)]]


def _held(item: Any) -> list[object]:
    if isinstance(item, dict):
        return [*dict.keys(item), *dict.values(item)]
    if isinstance(item, (list, tuple, deque, set, frozenset)):
        return list(item)
    if isinstance(item, CellType):
        return [] if item == CellType() else [item.cell_contents]
    if isinstance(item, (classmethod, staticmethod)):
        return [item.__func__]
    if isinstance(item, property):
        return [item.fget, item.fset]
    if isinstance(item, partial):
        return [item.func, item.args, item.keywords]
    if isinstance(item, (MethodType, BuiltinMethodType)):
        return [item.__self__]
    return []
