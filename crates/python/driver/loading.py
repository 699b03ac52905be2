"""Loads a source, and finds out whether it is a protocol. The guards here catch mistakes, not malice."""

from __future__ import annotations

import ast
import builtins
import inspect
import re
import sys
from collections.abc import Callable
from types import ModuleType
from typing import Any, NoReturn

from mistakes import RULES, SOURCE, Refusal, definition

PURE = """__future__ abc array bisect cmath collections copy copyreg dataclasses decimal enum fractions functools
graphlib hashlib heapq itertools json math numbers operator pprint re statistics string struct textwrap types
typing""".split()
SIGNATURES = {
    "start": "me, n, t, value",
    "send": "state, round, to",
    "receive": "state, round, inbox",
    "decide": "state",
    "core": "state",
    "observe": "state, time, value",
    "show": "state",
    "check": "inputs, decisions, faulty",
}
_SAME = "A run must come out the same every time"


def _import(name: str, *arguments: Any, **keywords: Any) -> ModuleType:
    if name.partition(".")[0] not in PURE:
        raise Refusal(
            f"{name} cannot be imported. {_SAME}, so there is no clock, randomness or file. "
            "Pure modules such as collections, itertools and math can be used."
        )
    return __import__(name, *arguments, **keywords)


def _refuser(name: str) -> Callable[..., NoReturn]:
    def refuse(*_arguments: object, **_keywords: object) -> NoReturn:
        raise Refusal(f"{name}() cannot be used. {_SAME}, so there is no file and no keyboard.")

    return refuse


def _module(name: str, text: str) -> ModuleType:
    module = sys.modules[name] = ModuleType(name)
    refusers = {key: _refuser(key) for key in ("open", "input", "breakpoint", "help")}
    vars(module)["__builtins__"] = {**vars(builtins), **refusers, "__import__": _import}
    tree = ast.parse(text, name)
    exec(compile(tree, name, "exec", dont_inherit=True), vars(module))
    for function in tree.body:
        if isinstance(function, ast.FunctionDef) and function.name in ("start", "receive", "observe"):
            ends = [
                it for it in ast.walk(function) if isinstance(it, ast.Raise) or isinstance(it, ast.Return) and it.value
            ]
            if not ends:
                raise Refusal(returns_nothing(function.name), (name, function.lineno))
    return module


def returns_nothing(function: str) -> str:
    return f"{function} returns nothing. It must return the state, even if it has only changed it."


def _is_value(item: object) -> bool:
    """Whether a run file gives it back as it is."""
    return type(item) is int or (type(item) is str and not re.fullmatch(r"[-+]?[0-9]+(\.0*)?", item))


class Program:
    """A student's functions, and what they are held to. A lecturer's rules alone say that, if there are any."""

    def __init__(self, source: str, rules: str) -> None:
        self.modules = [_module(SOURCE, source), _module(RULES, rules)]
        student = vars(self.modules[0])
        self._judge = vars(self.modules[1]) if rules else student
        found = {name: (self._judge if name == "check" else student).get(name) for name in SIGNATURES}
        self.functions: dict[str, Any] = {name: it for name, it in found.items() if it is not None}
        for name in ("start", "send", "receive"):
            if name not in self.functions:
                raise Refusal(f"The function {name} is missing. Add def {name}({SIGNATURES[name]}).")
        if ("decide" in self.functions) == ("core" in self.functions):
            raise Refusal("A protocol needs def decide(state), or def core(state) in its place, and not both.")
        for name, function in self.functions.items():
            try:
                inspect.signature(function).bind(*SIGNATURES[name].split())
            except (TypeError, ValueError):
                raise Refusal(
                    f"{name} must be defined as def {name}({SIGNATURES[name]}).", definition(function)
                ) from None

    def manifest(self) -> dict[str, object]:
        values = self._list("VALUES", _is_value, "whole numbers or words, such as [0, 1]")
        if values == []:
            raise Refusal("VALUES must have at least one value.")
        times = self._list("DECIDE_BY", lambda it: type(it) is int and 0 <= it <= 2000, "times, such as [2, 3]")
        return {
            "functions": list(self.functions),
            "promises": self._list("PROMISES", lambda it: type(it) is str, 'names, such as ["agreement"]'),
            "values": [str(value) for value in values or [0, 1]],
            "decide_by": times or [],
        }

    def _list(self, name: str, fits: Callable[[object], bool], what: str) -> list[object] | None:
        given = self._judge.get(name)
        if given is None:
            return None
        if not isinstance(given, (list, tuple, set, frozenset, range)) or not all(map(fits, given)):
            raise Refusal(f"{name} must be a list of {what}.")
        return sorted(given, key=str) if isinstance(given, (set, frozenset)) else list(given)
