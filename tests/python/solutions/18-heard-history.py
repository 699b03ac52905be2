# Keep a heard-from list for every round, and trust only those who appear in all of them.

def start(me, n, t, value):
    return {"least": value, "t": t, "heard": []}

def send(state, round, to):
    return state["least"]

def receive(state, round, inbox):
    state["heard"].append(list(inbox))
    trusted = [p for p in inbox if all(p in h for h in state["heard"])]
    state["least"] = min([state["least"]] + [inbox[p] for p in trusted])
    return state

def decide(state):
    return state["least"] if len(state["heard"]) > state["t"] else None
