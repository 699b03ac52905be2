# JSON-like messages with a type and a sender, all logged, and votes counted from the log.

def majority(votes):
    return 1 if votes.count(1) > len(votes) / 2 else 0

def start(me, n, t, value):
    return {"me": me, "n": n, "value": value, "log": []}

def send(s, round, to):
    if round == 1:
        return {"type": "vote", "from": s["me"], "value": s["value"]}
    return {"type": "echo", "from": s["me"], "votes": {p: m["value"] for p, m in s["log"][0].items()}}

def receive(s, round, inbox):
    s["log"].append({p: m for p, m in inbox.items() if isinstance(m, dict) and m.get("from") == p})
    return s

def decide(s):
    if len(s["log"]) < 2:
        return None
    beliefs = []
    for p in range(1, s["n"] + 1):
        votes = [m["votes"].get(p, 0) for q, m in s["log"][1].items() if q != p]
        beliefs.append(1 if votes.count(1) >= 2 else 0)
    return majority(beliefs)
