"""Writes the canonical form of a state or a message, which is a pickle that this module makes itself.

Python's pickler will not do, because its output depends on the order within a set, and on whether equal strings
are one and the same object.

Two facts make the form right.

1. Loading a form builds the data that it was written from. Each case of `Writer.write` emits the instructions
   that build its kind from its parts, and an object that can change is built once, however often it is referred to.
   So data that differs never shares a form, and a copy behaves as its original does.
2. A form is written from the data alone. The writer keeps nothing from one form to the next but the forms of single
   numbers and strings, it sorts the members of a set, and it never asks whether two immutable parts are one object.
   So equal data has one form, if its types, its order and its sharing of mutable parts are the same.

The one exception to the second fact is a set of distinct objects that look alike, which has no canonical order.
It may get two numbers. That costs a search some time, and cannot change its answer.
"""

from __future__ import annotations

import pickle
from collections.abc import Iterable
from enum import Enum
from functools import lru_cache
from itertools import chain
from typing import Any

import constants
import objects
from mistakes import SOURCE
from objects import NotData

_LARGEST = 1 << 20
_TOO_LARGE = f"is larger than {_LARGEST >> 20} MB"
# The kinds of field that a __hash__ is commonly made from.
_HASHED = (int, float, str, tuple, frozenset, Enum)
_SINGLETONS = {None: pickle.NONE, True: pickle.NEWTRUE, False: pickle.NEWFALSE}


def _sized(opcode: bytes, data: bytes) -> bytes:
    return opcode + len(data).to_bytes(4, "little") + data


def _atom(item: object) -> bytes:
    """The form of a number or a string."""
    if isinstance(item, str):
        return _sized(pickle.BINUNICODE, item.encode(errors="surrogatepass"))
    if isinstance(item, bytes):
        return _sized(pickle.BINBYTES, item)
    # The pickle of a number is its one instruction, between a header and a full stop.
    return pickle.dumps(item, protocol=2)[2:-1]


def _call(function: bytes, *arguments: bytes) -> bytes:
    return function + pickle.MARK + b"".join(arguments) + pickle.TUPLE + pickle.REDUCE


_CONSTANT = pickle.GLOBAL + b"constants\nconstant\n"
_CREATE = pickle.GLOBAL + b"objects\ncreate\n"
_FILL = pickle.GLOBAL + b"objects\nfill\n"
_LIST = pickle.EMPTY_LIST + pickle.MEMOIZE + pickle.MARK
_DICT = pickle.EMPTY_DICT + pickle.MEMOIZE + pickle.MARK
_SET = pickle.EMPTY_SET + pickle.MEMOIZE + pickle.MARK


@lru_cache(maxsize=1000)
def _constant(name: str) -> bytes:
    return _call(_CONSTANT, _atom(name))


class _Atoms(dict[object, bytes]):
    """The forms of ints and strings. The short ones are kept, since most of a state is made of them."""

    def __missing__(self, item: object) -> bytes:
        form = _atom(item)
        if len(form) < 100:
            self[item] = form
        return form


class Writer:
    """`words` has the name of each global that is a string, by that string."""

    def __init__(self, words: dict[str, str]) -> None:
        # A string that is a global comes back as that global, so `vote is UNKNOWN` keeps working.
        self._atoms = _Atoms({word: _constant(name) for word, name in words.items()})
        # By id, the mutable objects written so far, each with its place in the pickle's memo.
        # The object is held, so that no other gets its id.
        self._memo: dict[int, tuple[int, object]] = {}

    def form(self, item: object) -> bytes:
        self._memo.clear()
        form = self.write(item) + pickle.STOP
        if len(form) > _LARGEST:
            raise NotData(_TOO_LARGE)
        return form

    def write(self, item: Any) -> bytes:
        kind = type(item)
        if kind is int or kind is str:
            return self._atoms[item]
        if kind is bool or item is None:
            return _SINGLETONS[item]
        if kind is tuple:
            return pickle.MARK + self._write_all(item) + pickle.TUPLE
        if kind is float or kind is bytes:
            return _atom(item)
        if kind is frozenset:
            return pickle.MARK + self._write_members(item) + pickle.FROZENSET
        identity, memo = id(item), self._memo
        if identity in memo:
            return pickle.LONG_BINGET + memo[identity][0].to_bytes(4, "little")
        if kind is not dict and kind is not list and kind is not set:
            return self._write_object(item)
        memo[identity] = len(memo), item
        if kind is dict:
            return _DICT + self._write_all(chain.from_iterable(item.items())) + pickle.SETITEMS
        if kind is list:
            return _LIST + self._write_all(item) + pickle.APPENDS
        return _SET + self._write_members(item) + pickle.ADDITEMS

    def _write_all(self, parts: Iterable[object]) -> bytes:
        atoms, write = self._atoms, self.write
        written = b"".join([atoms[it] if type(it) is int or type(it) is str else write(it) for it in parts])
        if len(written) > _LARGEST:
            raise NotData(_TOO_LARGE)
        return written

    def _write_members(self, members: Iterable[object]) -> bytes:
        """Writes the members of a set in the order of their forms."""
        if set(map(type, members)) <= {int, str}:
            return b"".join(sorted(map(self._atoms.__getitem__, members)))
        memo, known = self._memo, len(self._memo)
        forms, holds_objects = [], False
        for member in members:
            forms.append(self.write(member))
            # Each member is written as if it came first.
            while len(memo) > known:
                memo.popitem()
                holds_objects = True
        if not holds_objects:
            return b"".join(sorted(forms))
        return self._write_all([member for _, member in sorted(zip(forms, members), key=lambda pair: pair[0])])

    def _write_object(self, item: object) -> bytes:
        name = constants.name_of(item)
        if name is not None:
            return _constant(name)
        kind = type(item)
        layout = objects.layout(kind)
        if layout is None:
            return self._write_recipe(item)
        content, fields = layout.content(item), layout.fields(item)
        first, later = ((), content) if layout.is_filled_later else (content, ())
        created = _call(_CREATE, self._write_class(kind), self._write_all(first))
        if layout.is_mutable:
            created += pickle.MEMOIZE
            self._memo[id(item)] = len(self._memo), item
            if layout.has_own_hash:
                # A set among its parts may hold the object itself, and so needs its hash before it is complete.
                simple = {name: value if isinstance(value, _HASHED) else None for name, value in fields.items()}
                created = _call(_FILL, created, self.write(simple))
        return _call(_FILL, created, self.write(fields), self._write_all(later))

    def _write_class(self, kind: type) -> bytes:
        name = constants.name_of(kind)
        if name is None:
            raise NotData("is of a class that is made inside a function. Move the class out")
        return _constant(name)

    def _write_recipe(self, item: object) -> bytes:
        if isinstance(item, type) and item.__module__ == SOURCE:
            return self._write_class(item)
        recipe = constants.recipe(item)
        if recipe is None:
            raise objects.not_data(item)
        return _call(self.write(recipe[0]), self._write_all(recipe[1:]))
