# Decide in round r if fewer than r processes are silent; a vector with None for unknown values.

def start(me, n, t, value):
    view = [None] * n
    view[me - 1] = value
    return {"view": view, "n": n, "round": 0, "silent": 0}

def send(state, round, to):
    return state["view"]

def receive(state, round, inbox):
    for view in inbox.values():
        for i, v in enumerate(view):
            if v is not None:
                state["view"][i] = v
    state["round"] = round
    state["silent"] = state["n"] - len(inbox)
    return state

def decide(state):
    if state["silent"] < state["round"]:
        return min(v for v in state["view"] if v is not None)
