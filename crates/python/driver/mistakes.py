"""What is said when a user's code goes wrong, and at which of its lines."""

from __future__ import annotations

import traceback
from collections import Counter
from typing import NamedTuple

# The name under which a user's text is compiled, and so the name of its module.
SOURCE = "protocol"
CALL_SECONDS = 2
MEMORY_BYTES = 1 << 30
# Chromium's stack holds about 320 calls that pass through C, as those of sorted(key=...) do.
DEPTH = 250
_LONGEST_MESSAGE = 400
_LONGEST_CHAIN = 6


class Refusal(Exception):
    """A mistake that Python has no exception for. Its text is shown as it is."""

    def __init__(self, message: str, line: int | None = None, mended: str | None = None) -> None:
        super().__init__(message)
        self.line = line
        # The whole source without the mistake, if it is plain what was meant.
        self.mended = mended


class _Call(NamedTuple):
    """A function of the user's that was running, and the line that it had reached."""

    function: str
    line: int


def definition(function: object) -> int | None:
    """The line at which `function` is defined, if the user wrote it."""
    code = getattr(function, "__code__", None)
    return code.co_firstlineno if code and code.co_filename == SOURCE else None


def _calls(error: BaseException) -> list[_Call]:
    """The user's calls that led to `error`, outermost first. A comprehension counts as a part of its function."""
    calls: list[_Call] = []
    for frame, line in traceback.walk_tb(error.__traceback__):
        name = frame.f_code.co_name
        if frame.f_code.co_filename != SOURCE:
            continue
        if name.startswith("<") and name != "<lambda>" and calls:
            name = calls.pop().function
        calls.append(_Call(name, line))
    return calls


def is_users(error: BaseException, caller: str) -> bool:
    """Whether the user's code is to blame, and not the driver. The module `caller` is the one that calls that code."""
    if isinstance(error, (Refusal, KeyboardInterrupt, MemoryError, RecursionError, SyntaxError)) or _calls(error):
        return True
    # A function such as `decide = min` fails without a line of the user's.
    return all(frame.f_code.co_filename == caller for frame, _ in traceback.walk_tb(error.__traceback__))


def report(error: BaseException, running: object) -> dict[str, object]:
    """Where no line of the user's is to blame, the first one of the function that was `running` is."""
    calls = _calls(error)
    if isinstance(error, RecursionError):
        # The line that calls, and not the one that happened to be running.
        calls = [call for call, _ in Counter(calls).most_common(1)]
    line = calls[-1].line if calls else definition(running)
    if isinstance(error, SyntaxError) and error.filename == SOURCE:
        line = error.lineno or 1
    if isinstance(error, Refusal) and error.line:
        line = error.line
    return {
        "message": _words(error)[:_LONGEST_MESSAGE],
        "line": line,
        "chain": _chain(calls),
        "is_slow": isinstance(error, KeyboardInterrupt),
        "mended": error.mended if isinstance(error, Refusal) else None,
    }


def _chain(calls: list[_Call]) -> str:
    """For example "Line 3 is in smallest, called from line 11 in receive." It is empty if there was only one call."""
    if len(calls) < 2:
        return ""
    names = {"<module>": "the top level", "<lambda>": "a lambda"}
    innermost, *callers = [_Call(names.get(name, name), line) for name, line in dict.fromkeys(reversed(calls))]
    links = [f"called from line {line} in {function}" for function, line in callers]
    if len(links) > _LONGEST_CHAIN:
        links[_LONGEST_CHAIN - 1 : -1] = ["…"]
    return ", ".join([f"Line {innermost.line} is in {innermost.function}", *links]) + "."


def _words(error: BaseException) -> str:
    if isinstance(error, Refusal):
        return str(error)
    if isinstance(error, KeyboardInterrupt):
        return f"One call ran for more than {CALL_SECONDS} seconds. Is there an endless loop?"
    if isinstance(error, RecursionError):
        return f"Calls are nested more than {DEPTH} deep. Is there an endless recursion?"
    if isinstance(error, MemoryError):
        return f"The code asked for more than {MEMORY_BYTES >> 30} GB of memory."
    for name in ("me", "n", "t"):
        if isinstance(error, NameError) and str(error).startswith(f"name '{name}' is not defined"):
            return f"NameError: name '{name}' is not defined. Only start is given {name}, so keep it in the state."
    detail = error.msg if isinstance(error, SyntaxError) else str(error)
    return f"{type(error).__name__}: {detail}" if detail else type(error).__name__
