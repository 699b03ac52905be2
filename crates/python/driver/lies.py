"""Reads the text of a lie as the repr of a message. Unlike eval, this runs nothing that the text says."""

from __future__ import annotations

import ast
import re
from collections import Counter, OrderedDict, defaultdict, deque
from dataclasses import is_dataclass
from decimal import Decimal
from enum import Enum
from fractions import Fraction
from math import inf, nan
from typing import Any

_MAKERS = (set, frozenset, deque, Counter, OrderedDict, defaultdict, range, Fraction, Decimal, int, float, list, dict)
_NAMES: dict[str, object] = {"inf": inf, "nan": nan, **{maker.__name__: maker for maker in _MAKERS}}


def read(text: str, defined: dict[str, object]) -> object:
    """`defined` has the user's own classes. What is no repr is a string."""
    own = {
        name: it
        for name, it in defined.items()
        if isinstance(it, type) and (is_dataclass(it) or issubclass(it, (tuple, Enum)))
    }
    # An enum's member and a default dict's factory are written in angle brackets.
    unbracketed = re.sub(r"<class '(\w+)'>|<(\w+\.\w+): [^>]*>", r"\1\2", text)
    for attempt in (text, unbracketed):
        try:
            message = _value(ast.parse(attempt.strip(), mode="eval").body, {**_NAMES, **own})
        except (SyntaxError, ValueError, TypeError, LookupError, ArithmeticError, RecursionError):
            continue
        return text if isinstance(message, type) else message
    return text


def _value(node: ast.expr | None, names: dict[str, Any]) -> Any:
    if isinstance(node, (ast.Tuple, ast.List, ast.Set)):
        maker = {ast.Tuple: tuple, ast.List: list, ast.Set: set}[type(node)]
        return maker(_value(part, names) for part in node.elts)
    if isinstance(node, ast.Dict):
        return {_value(key, names): _value(item, names) for key, item in zip(node.keys, node.values)}
    if isinstance(node, ast.Name):
        return names[node.id]
    if isinstance(node, ast.Attribute):
        return _value(node.value, names)[node.attr]
    if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
        return -_value(node.operand, names)
    if isinstance(node, ast.Call):
        keywords = {str(keyword.arg): _value(keyword.value, names) for keyword in node.keywords}
        return _value(node.func, names)(*[_value(part, names) for part in node.args], **keywords)
    return ast.literal_eval(node or "?")
