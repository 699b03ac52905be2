# Each fact travels with a countdown from t + 1, and enters the core at zero.

def start(me, n, t, value):
    return {"me": me, "t": t, "wait": {}}

def observe(s, time, value):
    s["wait"][s["me"], time, value] = s["t"] + 1
    return s

def send(s, round, to):
    return s["wait"]

def receive(s, round, inbox):
    for wait in inbox.values():
        s["wait"].update(wait)
    s["wait"] = {f: max(0, k - 1) for f, k in s["wait"].items()}
    return s

def core(s):
    return {f for f, k in s["wait"].items() if k == 0}
