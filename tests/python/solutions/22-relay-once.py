# Reliable broadcast: a log of when and from whom each fact came; relay once, deliver at age t + 1.

def start(me, n, t, value):
    return {"me": me, "t": t, "now": 0, "log": {}}

def observe(s, time, value):
    s["log"][(s["me"], time, value)] = {"when": time, "from": s["me"]}
    return s

def send(s, round, to):
    return [f for f, how in s["log"].items() if how["when"] == round - 1] or None

def receive(s, round, inbox):
    for p, facts in inbox.items():
        for f in facts:
            s["log"].setdefault(f, {"when": round, "from": p})
    s["now"] = round
    return s

def core(s):
    return {f for f in s["log"] if s["now"] - f[1] > s["t"]}
