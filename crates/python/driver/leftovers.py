"""Notices when a call leaves something behind for the next one, outside the state."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator, Mapping
from copy import copy
from types import CellType, FunctionType, MappingProxyType, ModuleType
from typing import Any

from mistakes import RULES, SOURCE, Refusal

_ADVICE = "Only the state lasts from one call to the next, so keep it there."


def _is_pythons(name: object) -> bool:
    return isinstance(name, str) and name.startswith("__")


class Watch:
    """Keeps a shallow copy of each container that can be reached from the modules."""

    def __init__(self, modules: list[ModuleType]) -> None:
        self._live: list[Any] = []
        self._saved: list[Any] = []
        self._names: list[str] = []
        self._caches: list[Callable[[], None]] = []
        self._seen: set[int] = set()
        for module in modules:
            self._attributes(vars(module), "")

    def verify(self) -> None:
        for clear in self._caches:
            clear()
        if self._live == self._saved:
            return
        for live, saved, name in zip(self._live, self._saved, self._names):
            if live == saved:
                continue
            if name.endswith(".") or not name:
                # Python keeps notes of its own in modules and classes.
                saved.update({key: live[key] for key in live if _is_pythons(key)})
                changed = [key for key in {**saved, **live} if live.get(key, self) is not saved.get(key, self)]
                if not changed:
                    continue
                name += changed[0]
            raise Refusal(f"This function changes {name}. {_ADVICE}")

    def _keep(self, live: object, saved: object, name: str) -> None:
        self._live.append(live)
        self._saved.append(saved)
        self._names.append(name)

    def _attributes(self, attributes: Mapping[str, object], prefix: str) -> None:
        self._keep(attributes, dict(attributes), prefix)
        for name, item in attributes.items():
            if not _is_pythons(name):
                self._visit(item, prefix + name)

    def _visit(self, item: Any, name: str) -> None:
        if id(item) in self._seen or isinstance(item, ModuleType):
            return
        self._seen.add(id(item))
        if isinstance(item, Iterator):
            raise Refusal(f"{name} is an iterator, which would remember its place. {_ADVICE}")
        if isinstance(item, (list, dict, set, deque, bytearray)):
            self._keep(item, copy(item), name)
        if isinstance(item, (list, tuple, deque, dict, MappingProxyType)):
            for part in item.values() if isinstance(item, Mapping) else item:
                self._visit(part, name)
        elif getattr(item, "__module__", None) in (SOURCE, RULES):
            self._visit_own(item, name)

    def _visit_own(self, item: Any, name: str) -> None:
        """A function or a class of the user's, or an instance of such a class."""
        if hasattr(item, "cache_clear"):
            self._caches.append(item.cache_clear)
        if hasattr(item, "__dict__"):
            self._attributes(vars(item), f"{name}.")
        if isinstance(item, FunctionType):
            for defaults in (item.__defaults__, item.__kwdefaults__):
                self._visit(defaults, f"a default argument of {name}")
            for variable, cell in zip(item.__code__.co_freevars, item.__closure__ or ()):
                self._keep(cell, CellType(cell.cell_contents), variable)
                self._visit(cell.cell_contents, variable)
