# Immutable state and message objects; a ready flag spreads, and a ready process decides a round later.
from dataclasses import dataclass, replace
from typing import NamedTuple, Optional


class Message(NamedTuple):
    sender: int
    round: int
    estimate: int
    ready: bool

@dataclass(frozen=True)
class State:
    me: int
    t: int
    estimate: int
    heard: frozenset
    ready: bool = False
    decision: Optional[int] = None

def start(me, n, t, value):
    return State(me, t, value, frozenset(range(1, n + 1)))

def send(s, round, to):
    return Message(s.me, round, s.estimate, s.ready)

def receive(s, round, inbox):
    if s.decision is not None:
        return s
    if s.ready:
        return replace(s, decision=s.estimate)
    est = min(m.estimate for m in inbox.values())
    heard = frozenset(m.sender for m in inbox.values())
    ready = heard == s.heard or any(m.ready for m in inbox.values())
    return replace(s, estimate=est, heard=heard, ready=ready, decision=est if round == s.t + 1 else None)

def decide(s):
    return s.decision
