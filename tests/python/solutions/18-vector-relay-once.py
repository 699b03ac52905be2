# Raynal's vector consensus: a dict of who had which value, relaying only the new pairs.

def start(me, n, t, value):
    return {"view": {me: value}, "new": {me: value}, "left": t + 1}

def send(state, round, to):
    return state["new"] or None

def receive(state, round, inbox):
    new = {}
    for pairs in inbox.values():
        for p, v in pairs.items():
            if p not in state["view"]:
                state["view"][p] = new[p] = v
    return {"view": state["view"], "new": new, "left": state["left"] - 1}

def decide(state):
    if state["left"] == 0:
        return state["view"][min(state["view"])]
