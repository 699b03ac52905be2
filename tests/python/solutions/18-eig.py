# Lynch's EIGStop: a tree labelled by paths of distinct processes; decide the least value in it.

def start(me, n, t, value):
    return {"me": me, "t": t, "round": 0, "tree": {(): value}}

def send(state, round, to):
    return {x: v for x, v in state["tree"].items() if len(x) == round - 1 and state["me"] not in x}

def receive(state, round, inbox):
    for j, level in inbox.items():
        for x, v in level.items():
            state["tree"][x + (j,)] = v
    state["round"] = round
    return state

def decide(state):
    if state["round"] == state["t"] + 1:
        return min(state["tree"].values())
