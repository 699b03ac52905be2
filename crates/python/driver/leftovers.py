"""Notices when a call leaves something behind for the next one, outside the state."""

from __future__ import annotations

import sys
from array import array
from collections import OrderedDict, deque
from collections.abc import Callable, Iterator
from io import IOBase
from types import CellType
from typing import Any, NoReturn

from mistakes import SOURCE, Refusal
from reachable import Found, attributes, has_own_attributes, is_pythons, slots

_ADVICE = "Only the state lasts from one call to the next, so keep it there."
# Types of the standard library that are made to change, and do not show what they hold.
_OPAQUE = {"ContextVar", "SimpleQueue", "_local", "memoryview", "HASH"}


def _shallow_copy(item: Any) -> object:
    """Something that equals `item` until that changes. None if it is no container that can change."""
    if isinstance(item, CellType):
        return CellType() if item == CellType() else CellType(item.cell_contents)
    if isinstance(item, array):
        return array(item.typecode, item)
    kinds: tuple[Any, ...] = (OrderedDict, dict, list, set, deque, bytearray)
    return next((kind(item) for kind in kinds if isinstance(item, kind)), None)


class _Slots:
    """Compares as the dict of an object's slots, as they are at that moment."""

    def __init__(self, item: object) -> None:
        self.item = item

    def __eq__(self, saved: object) -> bool:
        return slots(self.item) == saved


class Watch:
    """Keeps a shallow copy of everything that can be reached from a source's globals, to compare after each call."""

    def __init__(self, everything: list[Found]) -> None:
        # Three lists side by side, so that one comparison in C covers everything.
        self._live: list[Any] = []
        self._saved: list[Any] = []
        self._names: list[str] = []
        self._caches: list[Callable[[], None]] = []
        for _, name, item in everything:
            self._add(name, item)

    def _add(self, name: str, item: Any) -> None:
        if item is sys.stdout:
            return
        # An iterator that was used up while the source was loaded can do no harm.
        if isinstance(item, IOBase) or isinstance(item, Iterator) and next(item, self) is not self:
            raise Refusal(f"{name} is an iterator, which would remember its place. {_ADVICE}")
        if type(item).__name__ in _OPAQUE and type(item).__module__ != SOURCE:
            raise Refusal(f"{name} is a {type(item).__name__}, which would remember what is put in it. {_ADVICE}")
        saved = _shallow_copy(item)
        if saved is not None:
            self._keep(item, saved, name)
        if not has_own_attributes(item):
            return
        prefix = f"{name}." if name else ""
        named = attributes(item)
        if named is not None:
            self._keep(named, dict(named), prefix)
            if "cache_parameters" in named:
                self._caches.append(item.cache_clear)
        if hasattr(type(item), "__slots__") and not isinstance(item, tuple):
            self._keep(_Slots(item), slots(item), prefix)

    def _keep(self, live: object, saved: object, name: str) -> None:
        self._live.append(live)
        self._saved.append(saved)
        self._names.append(name)

    def verify(self) -> None:
        """Empties the caches of functools, and refuses any other change."""
        for clear in self._caches:
            clear()
        if self._live == self._saved:
            return
        for live, saved, name in zip(self._live, self._saved, self._names):
            if live == saved:
                continue
            if name and not name.endswith("."):
                _refuse(name)
            named = slots(live.item) if isinstance(live, _Slots) else live
            saved.update({key: named[key] for key in named if is_pythons(key)})
            for key in {**saved, **named}:
                if named.get(key, self) is not saved.get(key, self):
                    _refuse(name + key)


def _refuse(name: str) -> NoReturn:
    raise Refusal(f"This function changes {name}. {_ADVICE}")
