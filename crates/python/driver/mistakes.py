"""What is said when a user's code goes wrong, and at which of its lines."""

from __future__ import annotations

import traceback
from collections import Counter

# The names under which the two texts are compiled.
SOURCE, RULES = "protocol", "rules"
CALL_SECONDS = 2
MEMORY_BYTES = 1 << 30
DEPTH = 1000

Place = tuple[str, int]


class Refusal(Exception):
    """A mistake that Python has no exception for. Its text is shown as it is."""

    def __init__(self, message: str, place: Place | None = None) -> None:
        super().__init__(message)
        self.place = place


def definition(function: object) -> Place | None:
    code = getattr(function, "__code__", None)
    return (code.co_filename, code.co_firstlineno) if code and code.co_filename in (SOURCE, RULES) else None


def report(error: BaseException, running: object) -> dict[str, object]:
    """Where no line of the user's is to blame, the first one of the function that was `running` is."""
    frames = traceback.walk_tb(error.__traceback__)
    places = [(frame.f_code.co_filename, line) for frame, line in frames]
    if isinstance(error, SyntaxError):
        places.append((error.filename or "", error.lineno or 1))
    if isinstance(error, Refusal) and error.place:
        places.append(error.place)
    theirs = [place for place in places if place[0] in (SOURCE, RULES)]
    if isinstance(error, RecursionError):
        # The line that calls, and not the one that happened to be running.
        theirs = [place for place, _ in Counter(theirs).most_common(1)]
    file, line = theirs[-1] if theirs else definition(running) or (SOURCE, None)
    return {"message": _words(error)[:400], "line": line, "in_rules": file == RULES}


def _words(error: BaseException) -> str:
    if isinstance(error, Refusal):
        return str(error)
    if isinstance(error, KeyboardInterrupt):
        return f"One call ran for more than {CALL_SECONDS} seconds. Is there an endless loop?"
    if isinstance(error, RecursionError):
        return f"Calls are nested more than {DEPTH:,} deep. Is there an endless recursion?"
    if isinstance(error, MemoryError):
        return f"The code asked for more than {MEMORY_BYTES >> 30} GB of memory."
    for name in ("me", "n", "t"):
        if isinstance(error, NameError) and str(error) == f"name '{name}' is not defined":
            return f"NameError: {error}. Only start is given {name}, so keep it in the state."
    detail = error.msg if isinstance(error, SyntaxError) else str(error)
    return f"{type(error).__name__}: {detail}" if detail else type(error).__name__
