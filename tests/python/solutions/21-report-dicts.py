# Round 2 reports the first inbox; for each general take the majority of the others' reports.

def majority(votes):
    return 1 if votes.count(1) > len(votes) / 2 else 0

def start(me, n, t, value):
    return {"me": me, "n": n, "value": value, "told": {}, "reports": None}

def send(state, round, to):
    return state["value"] if round == 1 else state["told"]

def receive(state, round, inbox):
    state["told" if round == 1 else "reports"] = inbox
    return state

def decide(state):
    if state["reports"] is None:
        return None
    everyone = range(1, state["n"] + 1)
    return majority([majority([state["reports"].get(q, {}).get(p, 0) for q in everyone if q != p]) for p in everyone])
