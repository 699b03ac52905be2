"""Refuses the use of anything that could make two plays of one run differ. The guards catch mistakes, not malice."""

from __future__ import annotations

import _thread
import os
import random
import sys
import time
from collections.abc import Callable
from types import FrameType
from typing import Any, NoReturn

from mistakes import SOURCE, Refusal

_CLOCK = "The code uses the clock. Count rounds in its place"
_RANDOMNESS = "The code uses randomness. Choose by a fixed rule, such as the least value"
_FILES = "The code uses a file. Keep what it needs in the state, and print what you want to see"
_NETWORK = "The code uses the network. Return its messages from send"
_PROCESSES = "The code uses another process or a thread. Corescope itself runs it once for each of p1 to pn"
_KEYBOARD = "The code reads the keyboard. A process gets its input from start"

# Python announces most uses of the outside world as audit events. A key is an event, or the first word of several.
_EVENTS = {
    **dict.fromkeys("open os glob shutil tempfile mmap fcntl sqlite3 ctypes winreg".split(), _FILES),
    "socket": _NETWORK,
    "urllib": _NETWORK,
    **dict.fromkeys("subprocess _thread webbrowser pty _winapi".split(), _PROCESSES),
    **dict.fromkeys("os.system os.fork os.exec os.spawn os.posix_spawn os.kill os.startfile".split(), _PROCESSES),
    "builtins.input": _KEYBOARD,
    "builtins.breakpoint": _KEYBOARD,
}
_CLOCKS = "time monotonic perf_counter process_time thread_time clock_gettime".split()
# These make no announcement, so they are wrapped.
_SILENT: list[tuple[object, list[str], str]] = [
    (time, [*_CLOCKS, *(f"{clock}_ns" for clock in _CLOCKS)], _CLOCK),
    (time, "sleep localtime gmtime ctime asctime strftime".split(), _CLOCK),
    (os, ["times"], _CLOCK),
    (os, "stat lstat access getcwd read write pipe".split(), _FILES),
    (os, ["getpid"], _PROCESSES),
    (_thread, ["start_new_thread"], _PROCESSES),
    (os, ["urandom", "getrandom"], _RANDOMNESS),
    (random, ["random", "getrandbits", "_urandom"], _RANDOMNESS),
]
# Importing a module reads files, and so does printing a traceback.
_READERS = ("importlib._bootstrap", "_frozen_importlib", "linecache")


def _refuse(use: str) -> NoReturn:
    raise Refusal(f"{use}. A run must come out the same every time.")


def _is_users_doing(excused: tuple[str, ...]) -> bool:
    """Whether the user's code has led to the present call, and not by way of one of the `excused` modules."""
    frame: FrameType | None = sys._getframe(1)
    while frame is not None and frame.f_globals.get("__name__") not in excused:
        if frame.f_code.co_filename == SOURCE:
            return True
        frame = frame.f_back
    return False


class _Uses(dict[str, "str | None"]):
    """What each audit event is a use of. The hook runs at every call of `id`, so each answer is kept."""

    def __missing__(self, event: str) -> str | None:
        use = self[event] = _EVENTS.get(event) or _EVENTS.get(event.partition(".")[0])
        return use


_uses = _Uses()


def _audit(event: str, _arguments: object) -> None:
    use = _uses[event]
    if use and _is_users_doing(_READERS if use == _FILES else ()):
        _refuse(use)


class _Guarded:
    """A function that only Python's own modules may call. As an object, it does not become a method in a class."""

    def __init__(self, function: Callable[..., object], use: str) -> None:
        self._function, self._use = function, use

    def __call__(self, *arguments: object, **keywords: object) -> object:
        # A record of logging has the time in it.
        if _is_users_doing((*_READERS, "logging")):
            _refuse(self._use)
        return self._function(*arguments, **keywords)


class _Keyboard:
    def __getattr__(self, name: str) -> Any:
        if _is_users_doing(_READERS):
            _refuse(_KEYBOARD)
        raise AttributeError(name)


def _toss(*_arguments: object) -> NoReturn:
    _refuse(_RANDOMNESS)


def install() -> None:
    """Guards this Python for good. The driver has its own references to what it needs of the clock."""
    sys.addaudithook(_audit)
    for module, names, use in _SILENT:
        for name in names:
            if hasattr(module, name):
                setattr(module, name, _Guarded(getattr(module, name), use))
    # All of random's other functions draw on these two.
    random.Random.random = random.Random.getrandbits = _toss  # type: ignore[method-assign, assignment]
    sys.stdin = _Keyboard()
    # The C version of datetime reads the clock by itself. Without it, datetime asks the module time.
    # The C version of zoneinfo is built on it.
    sys.modules["_datetime"] = sys.modules["_zoneinfo"] = None  # type: ignore[assignment]
    sys.modules.pop("datetime", None)
    # Any int that fits in a state can then be shown, and written as a lie.
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    # Many programs raise the limit out of habit, and the page cannot hold more.
    sys.setrecursionlimit = lambda limit: None
