# A state machine with an Enum: RUNNING, READY after a quiet round, DECIDED a round later.
from dataclasses import dataclass, field
from enum import Enum, auto


class Phase(Enum):
    RUNNING = auto()
    READY = auto()
    DECIDED = auto()

@dataclass
class State:
    me: int
    n: int
    t: int
    values: set[int]
    crashed: set[int] = field(default_factory=set)
    phase: Phase = Phase.RUNNING

def start(me, n, t, value):
    return State(me, n, t, {value})

def send(s, round, to):
    return s.values

def receive(s, round, inbox):
    s.values = s.values.union(*inbox.values())
    crashed = {p for p in range(1, s.n + 1) if p not in inbox}
    if s.phase is not Phase.RUNNING or round == s.t + 1:
        s.phase = Phase.DECIDED
    elif crashed == s.crashed:
        s.phase = Phase.READY
    s.crashed = crashed
    return s

def decide(s):
    return min(s.values) if s.phase is Phase.DECIDED else None
