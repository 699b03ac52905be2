"""Writes a message as the text of a lie, and reads that text. Unlike eval, reading runs nothing that the text says.

A lie is usually the message's repr. Where that leaves something out, it is written in a longer form:
`exactly(Vote, value=1, hops=0)` is a Vote with just those fields, whatever its __init__ takes, and
`[(_1 := []), _1]` is a list that holds one list twice.
"""

from __future__ import annotations

import ast
import re
from collections.abc import Iterable
from enum import Enum
from keyword import iskeyword
from math import inf, nan
from types import MethodType, ModuleType, SimpleNamespace
from typing import Any

import constants
import objects
import texts
from mistakes import Refusal

_NAMES = {"inf": inf, "nan": nan, "namespace": SimpleNamespace}


def read(text: str) -> object:
    """What is no repr is a string."""
    # An enum's member and a default dict's factory are written in angle brackets.
    unbracketed = re.sub(r"<class '(\w+)'>|<(\w+\.\w+): [^>]*>", r"\1\2", text)
    for attempt in (text, unbracketed):
        try:
            tree = ast.parse(attempt.strip(), mode="eval").body
            message = _Reader().value(tree)
        except Refusal:
            raise
        except Exception:
            continue
        # A lone word such as "list" or "send" is meant as a word.
        is_word = isinstance(tree, ast.Name) and (callable(message) or isinstance(message, (str, ModuleType)))
        return text if is_word else message
    return text


class _Reader:
    def __init__(self) -> None:
        self._labelled: dict[str, object] = dict(_NAMES)

    def value(self, node: Any, label: str = "") -> Any:
        """A mutable value gets its `label` before its parts are read, so that they can refer to it."""
        if isinstance(node, ast.NamedExpr):
            return self.value(node.value, node.target.id)
        if isinstance(node, ast.Tuple):
            return tuple(self._values(node.elts))
        if isinstance(node, (ast.List, ast.Set)):
            made = self._label(label, [] if isinstance(node, ast.List) else set())
            return objects.fill(made, {}, self._values(node.elts))
        if isinstance(node, ast.Dict):
            made = self._label(label, {})
            for key, item in zip(node.keys, node.values):
                made.update([self._values([key, item])])
            return made
        if isinstance(node, ast.Name):
            return self._labelled[node.id] if node.id in self._labelled else constants.constant(node.id)
        if isinstance(node, ast.Attribute):
            owner = self.value(node.value)
            is_enum = isinstance(owner, type) and issubclass(owner, Enum)
            return owner[node.attr] if is_enum else constants.constant(ast.unparse(node))
        if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
            return -self.value(node.operand)
        if isinstance(node, ast.Call):
            return self._call(node, label)
        return ast.literal_eval(node)

    def _values(self, nodes: Iterable[object]) -> list[Any]:
        return [self.value(node) for node in nodes]

    def _keywords(self, node: ast.Call) -> dict[str, object]:
        return {str(keyword.arg): self.value(keyword.value) for keyword in node.keywords}

    def _label(self, label: str, item: Any) -> Any:
        self._labelled[label] = item
        return item

    def _call(self, node: ast.Call, label: str) -> object:
        name = ast.unparse(node.func)
        if name == "constant":
            return constants.constant(self.value(node.args[0]))
        if name == "exactly":
            return self._exactly(self.value(node.args[0]), node.args[1:], node, label)
        kind = self.value(node.func)
        # The repr of a dataclass also shows the fields that its __init__ does not take.
        declared = getattr(kind, "__dataclass_fields__", {})
        has_extra = any(it.arg in declared and not declared[it.arg].init for it in node.keywords)
        if not node.args and (has_extra or kind.__repr__ is texts.by_fields):
            return self._exactly(kind, [], node, label)
        if kind in (MethodType, constants.logger) or issubclass(kind, Enum) or objects.layout(kind):
            return kind(*self._values(node.args), **self._keywords(node))
        raise TypeError(name)

    def _exactly(self, kind: type, content: list[ast.expr], node: ast.Call, label: str) -> object:
        layout = objects.layout(kind)
        first, later = ([], content) if layout and layout.is_filled_later else (content, [])
        made = self._label(label, objects.create(kind, *self._values(first)))
        # A set among its parts may hold the object itself, and so needs its hash before it is complete.
        named = {keyword.arg: keyword.value for keyword in node.keywords if keyword.arg}
        objects.fill(made, {name: None if _has_labels(it) else self.value(it) for name, it in named.items()})
        content = self._values(later)
        fields = {name: self.value(it) for name, it in named.items() if _has_labels(it)}
        for keyword in node.keywords:
            fields.update({} if keyword.arg else self.value(keyword.value))
        return objects.fill(made, fields, *content)


def _has_labels(node: ast.AST) -> bool:
    return any(isinstance(part, ast.Name) and re.fullmatch(r"_\d+", part.id) for part in ast.walk(node))


def write_exactly(message: object) -> str:
    # Which parts need a label is known only after a first pass.
    first = _Writer(set())
    first.text(message)
    return _Writer(first.shared).text(message)


class _Writer:
    def __init__(self, shared: set[int]) -> None:
        # The numbers of the mutable objects that are referred to more than once.
        self.shared = shared
        # By id, the number of each mutable object so far. The object is held, so that no other gets its id.
        self._numbers: dict[int, tuple[int, object]] = {}

    def text(self, item: Any) -> str:
        kind = type(item)
        if item is None or kind in (bool, int, float, str, bytes):
            return repr(item)
        if kind is tuple:
            return f"({self._listed(item)}{',' if len(item) == 1 else ''})"
        if kind is frozenset:
            return f"frozenset([{self._listed(item)}])"
        name = constants.name_of(item)
        if name is not None:
            return f"constant({name!r})"
        recipe = constants.recipe(item)
        if recipe is not None:
            return f"{self._name(recipe[0])}({self._listed(recipe[1:])})"
        if id(item) in self._numbers:
            number = self._numbers[id(item)][0]
            self.shared.add(number)
            return f"_{number}"
        number = len(self._numbers) + 1
        layout = objects.layout_of(item)
        if layout.is_mutable:
            self._numbers[id(item)] = number, item
        text = self._built(item, layout.content(item), layout.fields(item))
        return f"(_{number} := {text})" if layout.is_mutable and number in self.shared else text

    def _built(self, item: Any, content: objects.Content, fields: dict[str, object]) -> str:
        kind = type(item)
        if kind is list:
            return f"[{self._listed(item)}]"
        if kind is dict:
            return "{" + ", ".join([f"{self.text(key)}: {self.text(value)}" for key, value in item.items()]) + "}"
        if kind is set:
            return "{" + self._listed(item) + "}" if item else "exactly(set)"
        arguments = [self._name(kind), *[self.text(part) for part in content]]
        for name, value in fields.items():
            text = self.text(value)
            arguments.append(f"{name}={text}" if _is_word(name) else f"**{{{name!r}: {text}}}")
        return f"exactly({', '.join(arguments)})"

    def _listed(self, parts: Iterable[object]) -> str:
        return ", ".join([self.text(part) for part in parts])

    def _name(self, maker: object) -> str:
        name = constants.name_of(maker)
        return name if name is not None and _is_word(name) else f"constant({name!r})"


def _is_word(name: object) -> bool:
    return isinstance(name, str) and name.isidentifier() and not iskeyword(name)
