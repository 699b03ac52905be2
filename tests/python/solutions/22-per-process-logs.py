# A log of dataclass events per process, merged by taking the longer; it also tracks who crashed.
from dataclasses import dataclass, field


@dataclass
class Event:
    time: int
    value: object

@dataclass
class State:
    me: int
    t: int
    logs: dict
    now: int = 0
    crashed: set = field(default_factory=set)

def start(me, n, t, value):
    return State(me, t, {p: [] for p in range(1, n + 1)})

def observe(s, time, value):
    s.logs[s.me].append(Event(time, value))
    return s

def send(s, round, to):
    return None if to in s.crashed else s.logs

def receive(s, round, inbox):
    for logs in inbox.values():
        for p, log in logs.items():
            if len(log) > len(s.logs[p]):
                s.logs[p] = log
    s.crashed |= s.logs.keys() - inbox.keys()
    s.now = round
    return s

def core(s):
    return {(p, e.time, e.value) for p, log in s.logs.items() for e in log if e.time < s.now - s.t}
