# Raynal's early-deciding algorithm: an early flag, counts nbr[r], decide after sending the flag.

def start(me, n, t, value):
    return {"est": value, "t": t, "nbr": [n], "early": False, "decided": False}

def send(s, round, to):
    return None if s["decided"] else (s["est"], s["early"])

def receive(s, round, inbox):
    if s["decided"]:
        return s
    if s["early"]:
        s["decided"] = True
        return s
    s["nbr"].append(len(inbox))
    s["est"] = min(est for est, _ in inbox.values())
    s["early"] = s["nbr"][round] == s["nbr"][round - 1] or any(e for _, e in inbox.values())
    s["decided"] = round == s["t"] + 1
    return s

def decide(s):
    return s["est"] if s["decided"] else None
