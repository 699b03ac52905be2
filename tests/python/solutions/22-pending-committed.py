# A class with pending and committed NamedTuple facts; a fact is committed at age t + 1.
from typing import NamedTuple


class Fact(NamedTuple):
    process: int
    time: int
    value: str
class Replica:
    def __init__(self, me, t):
        self.me, self.t = me, t
        self.pending, self.committed = set(), set()

def start(me, n, t, value):
    return Replica(me, t)

def observe(r, time, value):
    r.pending.add(Fact(r.me, time, value))
    return r

def send(r, round, to):
    return r.pending

def receive(r, round, inbox):
    r.pending.update(*inbox.values())
    ripe = {f for f in r.pending if round - f.time > r.t}
    r.committed |= ripe
    r.pending -= ripe
    return r

def core(r):
    return r.committed
