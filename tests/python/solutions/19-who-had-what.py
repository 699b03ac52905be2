# Flood a dict of who had which value; decide the least when the count of senders stays the same.
from dataclasses import dataclass


@dataclass
class State:
    known: dict
    count: int
    stable: bool = False

def start(me, n, t, value):
    return State({me: value}, n)

def send(s, round, to):
    return s.known

def receive(s, round, inbox):
    for known in inbox.values():
        s.known.update(known)
    s.stable = len(inbox) == s.count
    s.count = len(inbox)
    return s

def decide(s):
    return min(s.known.values()) if s.stable else None
