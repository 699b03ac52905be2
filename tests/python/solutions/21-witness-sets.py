# Report the set of generals who said 1; believe it of a general when two others vouch for it.

def start(me, n, t, value):
    return {"n": n, "value": value, "ones": set(), "believed": None}

def send(s, round, to):
    return s["value"] if round == 1 else s["ones"]

def receive(s, round, inbox):
    if round == 1:
        s["ones"] = {p for p, v in inbox.items() if v == 1}
    else:
        s["believed"] = {p for p in range(1, s["n"] + 1) if sum(p in m for q, m in inbox.items() if q != p) >= 2}
    return s

def decide(s):
    if s["believed"] is not None:
        return len(s["believed"]) > s["n"] / 2
