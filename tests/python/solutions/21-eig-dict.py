# Lynch's EIGByz, with the tree as a dict from paths to values and a recursive newval.

def start(me, n, t, value):
    return {"me": me, "n": n, "t": t, "round": 0, "val": {(): value}}

def send(s, round, to):
    return [(x, v) for x, v in s["val"].items() if len(x) == round - 1 and s["me"] not in x]

def receive(s, round, inbox):
    for j, pairs in inbox.items():
        for x, v in pairs:
            if len(x) == round - 1 and j not in x and v in (0, 1):
                s["val"][x + (j,)] = v
    s["round"] = round
    return s

def newval(s, x):
    if len(x) == s["t"] + 1:
        return s["val"].get(x, 0)
    kids = [newval(s, x + (j,)) for j in range(1, s["n"] + 1) if j not in x]
    return int(2 * sum(kids) > len(kids))

def decide(s):
    return newval(s, ()) if s["round"] == s["t"] + 1 else None
