# Flood each fact with the set of processes known to have it; the core is the facts of age t + 1.

def start(me, n, t, value):
    return {"me": me, "t": t, "now": 0, "knowers": {}}

def observe(s, time, value):
    s["knowers"][(s["me"], time, value)] = {s["me"]}
    return s

def send(s, round, to):
    return s["knowers"]

def receive(s, round, inbox):
    for knowers in inbox.values():
        for f, who in knowers.items():
            s["knowers"].setdefault(f, {s["me"]}).update(who)
    s["now"] = round
    return s

def core(s):
    return frozenset(f for f in s["knowers"] if f[1] <= s["now"] - s["t"] - 1)
