# Decide the least value once the set of senders is that of the round before.

def start(me, n, t, value):
    return {"least": value, "heard": set(range(1, n + 1)), "decision": None}

def send(state, round, to):
    return state["least"]

def receive(state, round, inbox):
    state["least"] = min(inbox.values())
    if set(inbox) == state["heard"] and state["decision"] is None:
        state["decision"] = state["least"]
    state["heard"] = set(inbox)
    return state

def decide(state):
    return state["decision"]
