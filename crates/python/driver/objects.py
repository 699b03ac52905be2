"""Says which objects are data, and takes them apart and builds them again without running any of a user's code.

An object is its class, its content and its fields. For example, an instance of a subclass of list has the
list's items as its content and its attributes as its fields, and an instance of an ordinary class has only fields.
"""

from __future__ import annotations

import sys
from array import array
from collections import OrderedDict, defaultdict, deque
from collections.abc import Callable, Iterator, MappingView
from decimal import Decimal
from functools import lru_cache
from types import CellType, FunctionType, MemberDescriptorType, SimpleNamespace
from typing import Any, NamedTuple

from mistakes import SOURCE

Content = tuple[Any, ...]


class NotData(Exception):
    """Its text goes on from "The state" or "The message"."""


class Factory:
    """Stands in for the lambda of a default dict. Unlike a function, it is data."""

    def __init__(self, function: FunctionType) -> None:
        self.code = function.__code__
        self.defaults = function.__defaults__
        self.captured = tuple(cell.cell_contents for cell in function.__closure__ or ())

    def __call__(self) -> object:
        closure = tuple(CellType(value) for value in self.captured)
        return FunctionType(self.code, vars(sys.modules[SOURCE]), None, self.defaults, closure)()

    def __repr__(self) -> str:
        return "<lambda>"


class ObjectCopy(SimpleNamespace):
    """What the rules get for an object of a student's class: its fields."""

    def __hash__(self) -> int:  # type: ignore[override]
        return len(vars(self))


class NamedTupleCopy(tuple[object, ...]):
    """What the rules get for a named tuple: its items, which are attributes too."""


def _factory(item: defaultdict[object, object]) -> object:
    factory = item.default_factory
    is_users = isinstance(factory, FunctionType) and factory.__code__.co_filename == SOURCE
    return Factory(factory) if is_users else factory  # type: ignore[arg-type]


# The built-in types that get their content in __new__, each with the function that reads the content.
_GIVEN_AT_CREATION: dict[type, Callable[[Any], Content]] = {
    int: int.__getnewargs__,
    float: float.__getnewargs__,
    str: str.__getnewargs__,
    bytes: bytes.__getnewargs__,
    tuple: lambda item: (tuple(tuple.__iter__(item)),),
    frozenset: lambda item: (frozenset(frozenset.__iter__(item)),),
    complex: lambda item: (item.real, item.imag),
    range: lambda item: (item.start, item.stop, item.step),
    Decimal: lambda item: (Decimal.__str__(item),),
    array: lambda item: (item.typecode, item.tolist()),
}
# Those that get it later, in __init__. Such an object exists before its parts do, so they can refer to it.
_GIVEN_LATER: dict[type, Callable[[Any], Content]] = {
    object: lambda item: (),
    SimpleNamespace: lambda item: (),
    list: lambda item: (list.copy(item),),
    set: lambda item: (set(set.__iter__(item)),),
    dict: lambda item: (dict(dict.items(item)),),
    OrderedDict: lambda item: (dict(OrderedDict.items(item)),),
    defaultdict: lambda item: (_factory(item), dict(dict.items(item))),
    deque: lambda item: (list(deque.__iter__(item)), item.maxlen),
    bytearray: lambda item: (bytes(item),),
}
_CONTENT = {**_GIVEN_AT_CREATION, **_GIVEN_LATER}
BUILT_IN_TYPES = tuple(_CONTENT)
# The classes of these modules keep nothing outside an object's content and fields.
_OPEN_MODULES = {SOURCE, __name__, "abc", "collections", "collections.abc", "fractions", "numbers", "typing"}


class Layout(NamedTuple):
    """Where the objects of one class keep what they hold."""

    # The nearest built-in type among its ancestors, and the function that reads what that holds.
    base: Any
    content: Callable[[Any], Content]
    # Whether the content goes to `fill`. Otherwise it goes to `create`.
    is_filled_later: bool
    slots: dict[str, MemberDescriptorType]
    has_dict: bool
    # Whether an object can change, so that it matters whether two references are to the same one.
    is_mutable: bool
    has_own_hash: bool

    def fields(self, item: object) -> dict[str, object]:
        named = dict(object.__getattribute__(item, "__dict__")) if self.has_dict else {}
        # Box[int](1) leaves this note of its type in the object.
        named.pop("__orig_class__", None)
        for name, slot in self.slots.items():
            try:
                named[name] = slot.__get__(item)
            except AttributeError:
                continue
        return named


def not_data(item: object) -> NotData:
    advice = "Use None, numbers and strings, and tuples, lists, sets, dicts or objects of your own classes"
    if isinstance(item, (Iterator, MappingView)):
        advice = "Put list(...) or set(...) around it"
    if isinstance(item, FunctionType):
        advice = "Define the function at the top level of the file"
    return NotData(f"holds an object of type {type(item).__name__}, which is not data. {advice}")


def _find_layout(kind: Any) -> Layout | None:
    added = [ancestor for ancestor in kind.__mro__ if ancestor not in _CONTENT]
    if kind is object or any(ancestor.__module__ not in _OPEN_MODULES for ancestor in added):
        return None
    base = next(ancestor for ancestor in kind.__mro__ if ancestor in _CONTENT)
    attributes = [entry for ancestor in reversed(added) for entry in vars(ancestor).items()]
    slots = {name: slot for name, slot in attributes if isinstance(slot, MemberDescriptorType)}
    return Layout(
        base,
        _CONTENT[base],
        is_filled_later=base in _GIVEN_LATER,
        slots=slots,
        has_dict=any("__dict__" in vars(ancestor) for ancestor in kind.__mro__),
        is_mutable=base in _GIVEN_LATER or base is array,
        has_own_hash=kind.__hash__ not in (None, object.__hash__),
    )


# The layout of a class, or None if its objects are not data.
layout: Callable[[type], Layout | None] = lru_cache(maxsize=1000)(_find_layout)


def layout_of(item: object) -> Layout:
    found = layout(type(item))
    if found is None:
        raise not_data(item)
    return found


def fields(item: object) -> dict[str, object]:
    """Those of any object. One that is not data has none."""
    found = layout(type(item))
    return found.fields(item) if found else {}


def create(kind: type, *content: object) -> Any:
    found = layout(kind)
    if found is None:
        raise NotData(f"names the type {kind.__name__}, which is not data")
    return found.base.__new__(kind, *content)


def fill(item: Any, named: dict[str, object], *content: object) -> Any:
    """Completes an object that `create` has made, and returns it."""
    found = layout_of(item)
    for name, slot in found.slots.items():
        if name in named:
            slot.__set__(item, named.pop(name))
    if named:
        object.__getattribute__(item, "__dict__").update(named)
    if content:
        found.base.__init__(item, *content)
    return item
