# One FloodSet per time: a defaultdict from time to the inputs of that time.
from collections import defaultdict


def start(me, n, t, value):
    return {"me": me, "t": t, "now": 0, "at": defaultdict(set)}

def observe(s, time, value):
    s["at"][time].add((s["me"], value))
    return s

def send(s, round, to):
    return s["at"]

def receive(s, round, inbox):
    for at in inbox.values():
        for time, pairs in at.items():
            s["at"][time] |= pairs
    s["now"] = round
    return s

def core(s):
    return {(p, time, v) for time in range(s["now"] - s["t"]) for p, v in s["at"][time]}
