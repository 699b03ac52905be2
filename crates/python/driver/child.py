"""Serves the command: a request on each line of standard input, and an answer on each line of output."""

import contextlib
import os
import signal
import sys

from calls import BATCH_SECONDS, Driver
from mistakes import CALL_SECONDS, MEMORY_BYTES


def _limit_memory() -> None:
    if sys.platform != "win32":
        import resource

        # macOS has no such limit, and a sandbox may have set a lower one.
        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))


def _interrupt_after(seconds: float) -> None:
    """Without signals, the command ends an endless call from outside, and cannot name its line."""
    if sys.platform != "win32":
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        signal.setitimer(signal.ITIMER_REAL, seconds)


def serve() -> None:
    _limit_memory()
    # The answers get a descriptor of their own, so that nothing a user's code prints can be taken for one.
    requests, answers = sys.stdin.buffer, os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    driver = Driver()
    answers.write("ready {}.{}\n".format(*sys.version_info).encode())
    answers.flush()
    for request in requests:
        _interrupt_after(BATCH_SECONDS + CALL_SECONDS)
        answer = driver.answer(request.decode())
        _interrupt_after(0)
        answers.write(answer.encode() + b"\n")
        answers.flush()
