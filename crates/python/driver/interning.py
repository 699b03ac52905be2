"""Gives each distinct state or message a number, and hands out copies by that number."""

from __future__ import annotations

import io
import pickle
from sys import getrecursionlimit, setrecursionlimit
from typing import Any

import constants
import objects
from canonical import Writer
from mistakes import Refusal
from objects import NotData

# The writer's recursion stays within Python, so the page can hold far more of it than of a user's.
_DEPTH = 2000
_SKETCH_BYTES = 30 << 20


def _tag() -> None:
    """Marks an object in a sketch. A sketch is never loaded, so this is never called."""


class _Sketcher(pickle.Pickler):
    """Makes a sketch of a value with Python's own pickler, which is several times faster than writing its form.

    The same data can have many sketches, but data that differs never shares one. Most calls return something that
    has been returned before, in just the same way, and its sketch then finds its number.
    """

    def __init__(self) -> None:
        self._output = io.BytesIO()
        super().__init__(self._output, protocol=5)

    def sketch(self, item: object) -> bytes:
        self._output.seek(0)
        self._output.truncate()
        # A new memo, since clearing the old one takes as long as the largest value so far.
        self.memo = {}
        self.dump(item)
        return self._output.getvalue()

    def reducer_override(self, item: Any) -> Any:
        """Called for all but the plainest types."""
        if item is _tag:
            return NotImplemented
        name = constants.name_of(item)
        if name is not None:
            return _tag, (name,)
        layout = objects.layout(type(item))
        if layout is not None:
            return _tag, (), (type(item), layout.content(item), layout.fields(item))
        recipe = constants.recipe(item)
        if recipe is None:
            raise objects.not_data(item)
        return _tag, (None, recipe)


class Table:
    """The numbers of one loaded source. `words` has the name of each global that is a string, by that string."""

    def __init__(self, words: dict[str, str]) -> None:
        # The bytes of all the distinct forms, and of the forms of all results, which measures the work done.
        self.stored = self.written = 0
        self._writer, self._sketcher = Writer(words), _Sketcher()
        self._forms: list[bytes] = []
        self._by_form: dict[bytes, int] = {}
        self._by_sketch: dict[bytes, int] = {}
        self._sketched = 0
        self.number(None)

    def number(self, item: object, role: str = "value") -> int:
        """None has the number 0."""
        try:
            sketch = self._sketcher.sketch(item)
        except (NotData, RecursionError, pickle.PicklingError):
            number = self._number_of_form(item, role)
        else:
            number = self._by_sketch.get(sketch, -1)
            if number < 0:
                number = self._number_of_form(item, role)
                self._remember(sketch, number)
        self.written += len(self._forms[number])
        return number

    def _remember(self, sketch: bytes, number: int) -> None:
        if self._sketched > _SKETCH_BYTES:
            self._by_sketch.clear()
            self._sketched = 0
        self._by_sketch[sketch] = number
        self._sketched += len(sketch)

    def _number_of_form(self, item: object, role: str) -> int:
        depth = getrecursionlimit()
        setrecursionlimit(_DEPTH)
        try:
            form = self._writer.form(item)
        except NotData as flaw:
            raise Refusal(f"The {role} {flaw}.") from None
        except RecursionError:
            raise Refusal(f"The {role} is nested too deeply.") from None
        finally:
            setrecursionlimit(depth)
        number = self._by_form.setdefault(form, len(self._forms))
        if number == len(self._forms):
            self._forms.append(form)
            self.stored += len(form)
        return number

    def copy(self, number: int) -> Any:
        return pickle.loads(self._forms[number])
