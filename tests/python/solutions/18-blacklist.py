# Never listen again to a process that has once been silent.
from dataclasses import dataclass, field


@dataclass
class State:
    me: int
    n: int
    t: int
    values: set
    faulty: set = field(default_factory=set)
    round: int = 0

def start(me, n, t, value):
    return State(me, n, t, {value})

def send(s, round, to):
    return s.values

def receive(s, round, inbox):
    for p in range(1, s.n + 1):
        if p not in inbox:
            s.faulty.add(p)
        elif p not in s.faulty:
            s.values |= inbox[p]
    s.round = round
    return s

def decide(s):
    return min(s.values) if s.round > s.t else None
