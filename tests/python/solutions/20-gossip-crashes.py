# Messages carry values and known crashes; lock when fewer than r crashes are known, decide a round later.

def start(me, n, t, value):
    return {"n": n, "t": t, "values": {value}, "crashed": set(), "locked": None, "decision": None}

def send(s, round, to):
    return {"values": s["values"], "crashed": s["crashed"]}

def receive(s, round, inbox):
    if s["locked"] is not None:
        s["decision"] = s["locked"]
    for m in inbox.values():
        s["values"] |= m["values"]
        s["crashed"] |= m["crashed"]
    s["crashed"] |= set(range(1, s["n"] + 1)) - set(inbox)
    if s["locked"] is None and len(s["crashed"]) < round:
        s["locked"] = min(s["values"])
    if round == s["t"] + 1 and s["decision"] is None:
        s["decision"] = min(s["values"])
    return s

def decide(s):
    return s["decision"]
