"""Shows data as text. The text holds no address, and a user's __repr__ that fails does not stop a run."""

from __future__ import annotations

import re
from collections.abc import Callable
from reprlib import recursive_repr
from typing import Any

import constants
import objects
from mistakes import SOURCE
from reachable import Found


def marker(item: Any) -> str | None:
    """The name of a global such as BOTTOM = object(), which has nothing else to tell it from others."""
    kind: Any = type(item)
    is_bare = kind.__repr__ in (object.__repr__, by_fields) and not objects.fields(item)
    return constants.name_of(item) if is_bare else None


@recursive_repr()
def by_fields(item: object) -> str:
    """For example Vote(value=1, sender=2)."""
    fields = objects.fields(item)
    return marker(item) or f"{type(item).__name__}({', '.join(f'{name}={value!r}' for name, value in fields.items())})"


def give_reprs(everything: list[Found]) -> None:
    """Makes each of the user's classes that has no __repr__ show its fields, also within a list or in `print`."""
    classes: list[Any] = [item for _, _, item in everything if isinstance(item, type) and item.__module__ == SOURCE]
    bare = [kind for kind in classes if kind.__repr__ is object.__repr__]
    for kind in bare:
        # A class whose base gets the method must not override that of another base.
        if not any(base in bare for base in kind.__bases__):
            kind.__repr__ = by_fields


def text(item: object, convert: Callable[[object], str]) -> str:
    """`convert` is `repr` or `str`."""
    if type(item) is object:
        return marker(item) or "object()"
    try:
        converted = convert(item)
    except Exception as error:
        return f"<{type(item).__name__} that cannot be shown: {type(error).__name__}>"
    return converted if isinstance(item, str) else re.sub(r" at 0x[0-9a-fA-F]+>", ">", converted)
