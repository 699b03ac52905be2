"""What `import` does in a user's code. All of the standard library imports, and guards.py refuses some uses of it."""

from __future__ import annotations

import builtins
import functools
import importlib
import sys
from types import ModuleType
from typing import Any, NoReturn

from mistakes import SOURCE, Refusal

_ALTERNATIVES = {
    "numpy": "Use lists, and the modules math and statistics: for example, statistics.median(votes) for np.median.",
    "scipy": "Use the modules math and statistics.",
    "pandas": "Use lists and dicts, and collections.Counter for counting.",
    "networkx": "Keep a graph as a dict from each process to the set of its neighbours.",
    "matplotlib": "Use print, or show(state), to see what the code does.",
}
ORIGINAL_BUILTINS = dict(vars(builtins))


class _Shared(ModuleType):
    """A module that a user's code has imported. All processes share it, so it is no place to keep anything."""

    def __setattr__(self, name: str, value: object) -> None:
        if sys._getframe(1).f_code.co_filename == SOURCE:
            raise Refusal(
                f"The code changes {self.__name__}.{name}. All processes share a module, so leave it as it is."
            )
        super().__setattr__(name, value)


class _Absent:
    """A part of the standard library that this Python lacks, such as tkinter in the page. Only its use fails."""

    __all__: list[str] = []

    def __init__(self, name: str) -> None:
        self._name = name

    def __getattr__(self, name: str) -> _Absent:
        if name.startswith("__"):
            raise AttributeError(name)
        return _Absent(f"{self._name}.{name}")

    def __call__(self, *_arguments: object, **_keywords: object) -> NoReturn:
        raise Refusal(f"{self._name} cannot be used here. A protocol needs nothing but its state and its messages.")


def _not_standard(package: str) -> Refusal:
    advice = _ALTERNATIVES.get(package, "Put all of your code in this one file.")
    return Refusal(f"{package} cannot be imported, since only Python's standard library is here. {advice}")


def _count_cached_calls_alike() -> None:
    """Before Python 3.12 a call through the C version of functools.cache counts twice towards the depth, and since
    then once. Through the Python version it always counts twice, so the page and the command agree."""
    if sys.modules.get("_functools") is not None:
        sys.modules["_functools"] = None  # type: ignore[assignment]
        kept = {name: vars(functools)[name] for name in ("partial", "reduce", "cmp_to_key")}
        vars(importlib.reload(functools)).update(kept)


def guarded_import(name: str, globals: Any = None, locals: Any = None, fromlist: Any = (), level: int = 0) -> object:
    package = name.partition(".")[0]
    # pickle asks for it, to find a user's class.
    if name == SOURCE:
        return sys.modules[SOURCE]
    # Python 3.9 has no such list. There, whatever imports without site-packages counts as standard.
    standard = getattr(sys, "stdlib_module_names", None)
    if level or package in _ALTERNATIVES or (standard is not None and package not in standard):
        raise _not_standard("." * level + package)
    if package == "functools":
        _count_cached_calls_alike()
    try:
        __import__(package)
    except ImportError:
        if standard is None:
            raise _not_standard(package) from None
        return _Absent(name if fromlist else package)
    module = __import__(name, None, None, fromlist)
    if type(module) is ModuleType:
        module.__class__ = _Shared
    return module


def reset() -> None:
    """The page keeps one Python for many sources. This undoes what the last one may have done to shared modules."""
    vars(builtins).update(ORIGINAL_BUILTINS)
    logging = sys.modules.get("logging")
    if logging is not None:
        logging.root.handlers.clear()
        logging.root.setLevel(logging.WARNING)
        logging.root.manager.loggerDict.clear()
        logging.disable(logging.NOTSET)
    decimal = sys.modules["decimal"]
    decimal.setcontext(decimal.Context())
