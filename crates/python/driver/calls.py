"""Answers batches of calls. States, messages and values travel as their numbers, and 0 is None."""

from __future__ import annotations

import json
import sys
from time import monotonic
from typing import Any

import lies
import mistakes
from interning import Table
from leftovers import Watch
from loading import Program, returns_nothing
from mistakes import Refusal

# After this long, the rest of a batch is left for the next request. So silence means an endless call.
BATCH_SECONDS = 0.2
LONGEST_TEXT = 2000


class Driver:
    """Each public method is a call that a request can name."""

    def __init__(self) -> None:
        self._table = Table()
        self._functions: dict[str, Any] = {}
        self._defined: dict[str, object] = {}
        self._watch = Watch([])
        self._n = self._t = 0

    def load(self, source: str, rules: str, n: int, t: int) -> dict[str, object]:
        self._table, self._watch, self._n, self._t = Table(), Watch([]), n, t
        program = Program(source, rules)
        self._functions, self._defined = program.functions, vars(program.modules[0])
        self._watch = Watch(program.modules)
        return program.manifest()

    def start(self, me: int, value: int) -> int:
        state = self._functions["start"](me, self._n, self._t, self._table.copy(value))
        return self._table.number(state, "state")

    def observe(self, state: int, time: int, value: int) -> int:
        return self._step("observe", state, time, self._table.copy(value))

    def send(self, state: int, round: int, to: int) -> int:
        return self._table.number(self._functions["send"](self._table.copy(state), round, to), "message")

    def receive(self, state: int, round: int, *messages: int) -> int:
        copy = self._table.copy
        inbox = {sender: copy(message) for sender, message in enumerate(messages, 1) if message}
        return self._step("receive", state, round, inbox)

    def _step(self, function: str, state: int, time: int, news: object) -> int:
        following = self._functions[function](self._table.copy(state), time, news)
        # A state of None may stay so.
        if following is None and state:
            raise Refusal(returns_nothing(function))
        return self._table.number(following, "state")

    def decide(self, state: int) -> int:
        return self._table.number(self._functions["decide"](self._table.copy(state)), "decision")

    def core(self, state: int) -> int:
        core = self._functions["core"](self._table.copy(state))
        if not isinstance(core, (set, frozenset, list, tuple)) or not all(map(self._is_fact, core)):
            raise Refusal(f"core must return a set of (process, time, value), with processes 1 to {self._n}.")
        return self._table.number(sorted({(process, time, str(value)) for process, time, value in core}), "core")

    def _is_fact(self, fact: object) -> bool:
        if not isinstance(fact, tuple) or len(fact) != 3 or (type(fact[0]), type(fact[1])) != (int, int):
            return False
        return bool(1 <= fact[0] <= self._n and abs(fact[1]) < 1 << 30)

    def show(self, state: int) -> int:
        return self._table.number(str(self._functions["show"](self._table.copy(state)))[:LONGEST_TEXT])

    def check(self, *numbers: int) -> int:
        """Takes the initial values, the decisions, and a flag for each faulty process."""
        n, copy = self._n, self._table.copy
        inputs = {process: copy(value) for process, value in enumerate(numbers[:n], 1)}
        decisions = {process: copy(value) for process, value in enumerate(numbers[n : 2 * n], 1) if value}
        faulty = {process for process, flag in enumerate(numbers[2 * n :], 1) if flag}
        return int(bool(self._functions["check"](inputs, decisions, faulty)))

    def word(self, text: str) -> int:
        return self._table.number(text)

    def whole(self, text: str) -> int:
        return self._table.number(int(text))

    def lie(self, text: str) -> int:
        return self._table.number(lies.read(text, self._defined), "lie")

    def as_repr(self, number: int) -> str:
        return repr(self._table.copy(number))

    def excerpt(self, number: int) -> str:
        text = self.as_repr(number)
        return text if len(text) <= LONGEST_TEXT else text[:LONGEST_TEXT] + "…"

    def as_str(self, number: int) -> str:
        return str(self._table.copy(number))

    def as_json(self, number: int) -> object:
        return self._table.copy(number)

    def answer(self, request: str) -> str:
        name, calls = json.loads(request)
        call, began, output = getattr(self, name), monotonic(), _Output()
        results: list[object] = []
        printed: dict[int, str] = {}
        mistake = None
        sys.stdout = sys.stderr = output
        sys.setrecursionlimit(mistakes.DEPTH)
        try:
            for arguments in calls:
                result = call(*arguments)
                elapsed = monotonic() - began
                # A bare except has swallowed the interrupt.
                if elapsed > mistakes.CALL_SECONDS + BATCH_SECONDS / 2:
                    raise KeyboardInterrupt
                self._watch.verify()
                if output.text:
                    printed[len(results)], output.text = output.text, ""
                results.append(result)
                if elapsed > BATCH_SECONDS:
                    break
        except BaseException as error:
            mistake = mistakes.report(error, self._functions.get(name))
            printed[len(results)] = output.text
        answer = {"results": results, "printed": printed, "mistake": mistake}
        text = json.dumps({**answer, "seconds": monotonic() - began, "stored": self._table.size}, ensure_ascii=False)
        # Half a surrogate pair is a string to Python alone.
        return text.encode(errors="replace").decode()


class _Output:
    """Stands in for the screen."""

    def __init__(self) -> None:
        self.text = ""

    def write(self, text: str) -> None:
        if len(self.text) < LONGEST_TEXT:
            self.text += text if len(self.text) + len(text) < LONGEST_TEXT else text[:LONGEST_TEXT] + "…\n"

    def flush(self) -> None:
        pass
