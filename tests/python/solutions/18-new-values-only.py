# Flood a set of values, but relay each value only in the round after first learning it.

def start(me, n, t, value):
    return {"seen": {value}, "sent": set(), "left": t + 1}

def send(state, round, to):
    return state["seen"] - state["sent"]

def receive(state, round, inbox):
    state["sent"] |= state["seen"]
    for values in inbox.values():
        state["seen"] |= values
    state["left"] -= 1
    return state

def decide(state):
    return min(state["seen"]) if state["left"] <= 0 else None

def show(state):
    return sorted(state["seen"])
