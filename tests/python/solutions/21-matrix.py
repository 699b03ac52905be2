# An n by n matrix of reports, with None for silence; majority down each column, then across.

def start(me, n, t, value):
    return {"n": n, "value": value, "row": [None] * n, "matrix": [[None] * n for _ in range(n)], "round": 0}

def send(s, round, to):
    return s["value"] if round == 1 else s["row"]

def receive(s, round, inbox):
    for p, m in inbox.items():
        if round == 1:
            s["row"][p - 1] = m
        elif isinstance(m, list) and len(m) == s["n"]:
            s["matrix"][p - 1] = m
    s["round"] = round
    return s

def majority(votes):
    return 1 if votes.count(1) > len(votes) / 2 else 0

def decide(s):
    if s["round"] == 2:
        n = s["n"]
        return majority([majority([s["matrix"][i][j] for i in range(n) if i != j]) for j in range(n)])
