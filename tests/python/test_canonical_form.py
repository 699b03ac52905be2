"""The canonical form of states and messages, on seeded random values of every allowed type."""

import random
import sys
import unittest
from array import array
from collections import deque
from enum import Enum
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[2] / "crates" / "python" / "driver"))

import constants
import lies
from interning import Table
from loading import Program
from mistakes import SOURCE, Refusal

# `value(rng)` builds the same data for the same seed. `shuffle` orders what goes into each set, and
# the strings are built afresh, so two builds differ in all that must not matter.
TYPES = """
from array import array
from collections import ChainMap, Counter, OrderedDict, UserDict, defaultdict, deque, namedtuple
from dataclasses import dataclass, field
from decimal import Decimal
from enum import Enum, Flag, IntEnum
from fractions import Fraction
from types import SimpleNamespace
from typing import Generic, TypeVar

BOTTOM, TOP, UNKNOWN = object(), object(), "unknown"
Pair = namedtuple("Pair", "left right")
Colour, Rank, Bits = Enum("Colour", "RED BLUE"), IntEnum("Rank", "LOW HIGH"), Flag("Bits", "A B C")

class Plain:
    def __init__(self, first, second):
        self.first, self.__second = first, second
    def method(self):
        return self.first

class Slotted:
    __slots__ = ("held", "unset")
    def __init__(self, held):
        self.held = held

class Ledger(list):
    def __init__(self, owner, entries):
        super().__init__(entries)
        self.owner = owner

class Peer:
    def __init__(self, number):
        self.peers, self.number = set(), number
    def __hash__(self):
        return self.number
    def __eq__(self, other):
        return self.number == other.number
    def __repr__(self):
        return "a peer"

@dataclass(frozen=True)
class Vote:
    value: object
    hops: int = field(default=0, repr=False)

@dataclass
class Box(Generic[TypeVar("T")]):
    content: object

def atom(rng):
    return rng.choice([
        None, True, False, 0, 1, -1, 8, 2**70, 0.0, -0.0, 1.0, 0.5, float("inf"), 1j, "", "0", "é\\ud800", "'",
        "".join(["a", "b"]), UNKNOWN, b"ab", range(3), Fraction(1, 3), Decimal("0.10"), BOTTOM, TOP,
        Colour.RED, Rank.HIGH, Bits.A | Bits.C, Bits(0), Plain, int, atom,
    ])

def hashable(rng, shuffle, depth):
    kind = rng.randrange(5) if depth else 0
    if kind == 0:
        return atom(rng)
    parts = [hashable(rng, shuffle, depth - 1) for _ in range(rng.randrange(4))]
    if kind == 1:
        return frozenset(shuffle(list(dict.fromkeys(parts))))
    return {2: tuple(parts), 3: Vote(tuple(parts), rng.randrange(2)), 4: Pair(len(parts), tuple(parts))}[kind]

def value(rng, shuffle, depth=3, holders=(), finished=None):
    finished = [] if finished is None else finished
    kind = rng.randrange(22) if depth else 0
    if kind < 2:
        return hashable(rng, shuffle, depth)
    if kind == 2 and holders:
        return rng.choice(holders)
    if kind <= 3 and finished:
        return rng.choice(finished)
    def parts(holder):
        return [value(rng, shuffle, depth - 1, (*holders, holder), finished) for _ in range(rng.randrange(4))]
    def keyed(made):
        for part in parts(made):
            made[hashable(rng, shuffle, 1)] = part
    size = rng.randrange(3)
    empty = [
        [], [], [], [], [], {}, OrderedDict(), Counter(), defaultdict(list), defaultdict(lambda: [size]),
        UserDict(), ChainMap(), deque(maxlen=rng.choice([None, 5])), Ledger(size, []), set(), Plain(size, 0),
        Slotted(0), Box[int](0), SimpleNamespace(), array("i", [size]), bytearray(size), Peer(0),
    ]
    made = empty[kind]
    if kind <= 4 or isinstance(made, (deque, Ledger)):
        made.extend(parts(made))
    elif hasattr(made, "keys"):
        keyed(made)
    elif isinstance(made, set):
        made.update(shuffle(list(dict.fromkeys(hashable(rng, shuffle, 2) for _ in range(4)))))
    elif isinstance(made, Peer):
        ring = [made, Peer(8), Peer(16)]
        for peer in ring:
            peer.peers.update(shuffle(ring[:]))
    elif not isinstance(made, (array, bytearray)):
        name = {Plain: "first", Slotted: "held"}.get(type(made), "content")
        setattr(made, name, (*parts(made), made.method) if isinstance(made, Plain) else tuple(parts(made)))
    finished.append(made)
    return made
"""
SEEDS = range(3000)


def load():
    Program(TYPES)
    return Table(constants.words())


def build(seed, order=0):
    def shuffle(items):
        random.Random(order).shuffle(items)
        return items

    return sys.modules[SOURCE].value(random.Random(seed), shuffle)


def describe(item, seen):
    """All that a program could find out about `item`, by other means than the driver's."""
    kind = type(item)
    if kind in (object, type) or isinstance(item, Enum) or kind.__name__ == "function":
        return id(item)
    if kind.__name__ == "method":
        return "method", id(item.__func__), describe(item.__self__, seen)
    if kind.__module__ in ("builtins", "fractions", "decimal") and not hasattr(item, "__iter__"):
        return kind.__name__, repr(item)
    if isinstance(item, (str, bytes, range)):
        return repr(item)
    if not isinstance(item, (tuple, frozenset)):
        if id(item) in seen:
            return "the same as", seen[id(item)]
        seen[id(item)] = len(seen)
    parts = []
    if isinstance(item, (set, frozenset)):
        parts = sorted(item, key=lambda member: repr(describe(member, dict(seen))))
    elif isinstance(item, dict):
        parts = [part for pair in item.items() for part in pair]
    elif isinstance(item, (list, tuple, deque, array, bytearray)):
        parts = list(item)
    names = [name for name in getattr(item, "__dict__", {}) if name != "__orig_class__"]
    names += [name for name in ("held", "unset", "maxlen", "typecode") if hasattr(item, name)]
    default = repr(item.default_factory()) if hasattr(item, "default_factory") else None
    described = [describe(part, seen) for part in parts]
    return kind.__name__, default, described, [(name, describe(getattr(item, name), seen)) for name in names]


def fingerprint(item):
    return repr(describe(item, {}))


class CanonicalForm(unittest.TestCase):
    def test_data_has_one_number_exactly_if_it_is_the_same(self):
        table, numbers = load(), {}
        for seed in SEEDS:
            number = table.number(build(seed))
            self.assertEqual(table.number(build(seed, order=1)), number, seed)
            self.assertEqual(numbers.setdefault(fingerprint(build(seed)), number), number, seed)
        self.assertEqual(len(set(numbers.values())), len(numbers))
        self.assertTrue(1500 < len(numbers) < len(SEEDS), len(numbers))

    def test_a_copy_equals_its_original_and_shares_nothing_with_the_next_copy(self):
        table = load()
        for seed in SEEDS:
            original = build(seed)
            number = table.number(original)
            copy = table.copy(number)
            self.assertEqual(fingerprint(copy), fingerprint(original), seed)
            self.assertEqual(table.number(copy), number, seed)
            first, second = {}, {}
            describe(copy, first)
            describe(table.copy(number), second)
            self.assertFalse(first.keys() & second.keys(), seed)

    def test_a_table_that_has_handled_thousands_of_values_answers_as_a_fresh_one_does(self):
        worn = load()
        numbers = []
        for seed in SEEDS:
            numbers.append(worn.number(build(seed)))
            with self.assertRaises(Refusal):
                worn.number([build(seed), iter(())])
        for seed in reversed(SEEDS):
            fresh = Table(constants.words())
            self.assertEqual(worn.number(build(seed)), numbers[seed], seed)
            self.assertEqual(worn._forms[numbers[seed]], fresh._forms[fresh.number(build(seed))], seed)

    def test_every_message_can_be_written_as_a_lie_and_read_back(self):
        table = load()
        for seed in SEEDS:
            number = table.number(build(seed))
            text = lies.write_exactly(table.copy(number))
            self.assertEqual(table.number(lies.read(text)), number, text)


if __name__ == "__main__":
    unittest.main()
